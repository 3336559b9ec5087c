import pytest
from shire import write_shire


@pytest.fixture(scope="session")
def shire(tmp_path_factory):
    """The shire, run. Tests may only read it."""
    project = write_shire(tmp_path_factory.mktemp("shire"))
    project.succeeds("run")
    return project
