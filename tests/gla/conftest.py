import pytest
from boroughs import write_boroughs


@pytest.fixture(scope="session")
def finished_boroughs(tmp_path_factory):
    """The two boroughs, run, with the working tables of births kept. Tests may only read it."""
    project = write_boroughs(tmp_path_factory.mktemp("boroughs"))
    for model in ("births", "fathers", "births_by_parents", "infants"):
        project.write(f"sql/gla/kept_{model}.sql", f"-- stored_as: rates.kept_{model}\nfrom gla.{model}")
    project.succeeds("run")
    return project


@pytest.fixture
def boroughs(finished_boroughs, tmp_path):
    """A copy to change."""
    project = finished_boroughs.copy(tmp_path / "boroughs")
    for kept in (project.folder / "sql" / "gla").iterdir():
        kept.unlink()
    return project
