import pytest
from shire import write_shire
from support import Sandbox, ethsql


@pytest.fixture(scope="session")
def shire(tmp_path_factory):
    """The shire, run. Tests may only read it."""
    project = write_shire(tmp_path_factory.mktemp("shire"))
    project.succeeds("run")
    return project


@pytest.fixture(scope="session")
def real_example(shared_data, tmp_path_factory):
    project = Sandbox(tmp_path_factory.mktemp("real") / "ew")
    assert ethsql("init", project.folder, "--example", "england-wales-2011").exit_code == 0
    project.succeeds("run", "estimates", "--data", shared_data)
    return project
