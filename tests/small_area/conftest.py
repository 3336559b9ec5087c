import pytest
from borough import FIELDS, add_input, write_borough


@pytest.fixture(scope="session")
def finished_borough(tmp_path_factory):
    """With 200 homes built in the fields in 2026. Tests may only read it."""
    project = write_borough(tmp_path_factory.mktemp("borough"))
    add_input(project, "new_homes", "homes", "year,MSOA code,dwellings", [(2026, FIELDS, 200)])
    project.summary = project.run_and_read_notes()
    return project


@pytest.fixture
def borough(tmp_path):
    """To change and run, with no new homes."""
    return write_borough(tmp_path / "borough")
