import pytest
from growing import write_growing


@pytest.fixture(scope="session")
def grown(tmp_path_factory):
    """The made-up project, run. Tests may only read it."""
    project = write_growing(tmp_path_factory.mktemp("growing"))
    project.succeeds("run")
    return project


@pytest.fixture
def project(grown, tmp_path):
    """A copy to change."""
    return grown.copy(tmp_path / "growing")
