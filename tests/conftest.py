import gc
import shutil
from pathlib import Path

import pytest
from hypothesis import settings
from playwright.sync_api import sync_playwright
from support import Sandbox, ethsql
from village import write_village

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=25)
settings.load_profile("seeded")
# As the command does.
gc.set_threshold(200_000)


@pytest.fixture(scope="session", autouse=True)
def _one_cache_for_all_projects(tmp_path_factory):
    """Most tests change one thing in a project that another has run, so most of their work is the same."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ETHSQL_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def shared_data():
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the official files are not in ../shared/data")
    return folder


@pytest.fixture(scope="session")
def finished_village(tmp_path_factory):
    """The village, run. Tests may only read it."""
    project = write_village(tmp_path_factory.mktemp("village"))
    project.summary = project.run_and_read_notes()
    return project


@pytest.fixture
def village(finished_village, tmp_path):
    """A copy to change."""
    return finished_village.copy(tmp_path / "village")


@pytest.fixture(scope="session")
def real_example(shared_data, tmp_path_factory):
    project = Sandbox(tmp_path_factory.mktemp("real") / "ew")
    assert ethsql("init", project.folder, "--example", "england-wales-2011").exit_code == 0
    project.succeeds("run", "estimates", "--data", shared_data)
    return project


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    program = next(found, None) or pytest.skip("Chromium is not installed, so the report is not tested")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)
