import pandas as pd
import pytest
from county import admissions, deaths, frame, list_events, write_county


@pytest.fixture(scope="session")
def records():
    return pd.concat([admissions(), deaths()])


@pytest.fixture(scope="session")
def county(tmp_path_factory, records):
    """The county, run, with its events. Tests may only read it."""
    project = write_county(tmp_path_factory.mktemp("county"))
    list_events(project, records=records.to_csv(index=False))
    project.succeeds("run")
    return project


@pytest.fixture
def own_county(county, tmp_path):
    return county.copy(tmp_path / "county")


@pytest.fixture(scope="session")
def exact(county):
    return frame(county, "from analysis.standardised_rates")


@pytest.fixture(scope="session")
def people(county):
    return frame(county, "from results.population where run = 'single'")
