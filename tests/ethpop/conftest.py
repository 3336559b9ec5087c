import pytest
from support import Sandbox

from ethsql.demo import write_demo


@pytest.fixture(scope="session")
def loaded_country(tmp_path_factory):
    """A synthetic country of three areas, loaded. Tests may only copy it."""
    project = Sandbox(write_demo(tmp_path_factory.mktemp("country"), areas=3).folder)
    project.succeeds("load")
    return project


@pytest.fixture
def country(loaded_country, tmp_path):
    return loaded_country.copy(tmp_path / "country")
