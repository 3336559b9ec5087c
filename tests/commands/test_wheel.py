import zipfile

from hatchling.builders.wheel import WheelBuilder

from ethsql.project.resources import BUILTIN


def test_the_wheel_carries_every_built_in_file_and_no_data(tmp_path):
    [wheel] = WheelBuilder(str(BUILTIN)).build(directory=str(tmp_path), versions=["standard"])
    names = set(zipfile.ZipFile(wheel).namelist())
    folders = ("sql", "macros", "loaders", "warehouse", "examples")
    files = [path for folder in folders for path in (BUILTIN / folder).rglob("*") if path.is_file()]
    assert {f"ethsql/_builtin/{path.relative_to(BUILTIN).as_posix()}" for path in files} <= names
    assert all(name.startswith("ethsql") and not name.endswith((".duckdb", ".pyc", ".xls")) for name in names)
