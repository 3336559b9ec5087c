import pytest

from ethsql.demo import write_demo


@pytest.fixture(scope="package")
def noisy_demo(tmp_path_factory):
    return write_demo(tmp_path_factory.mktemp("noisy"), areas=2)


@pytest.fixture(scope="package")
def exact_demo(tmp_path_factory):
    return write_demo(tmp_path_factory.mktemp("exact"), areas=2, noise=False, equal_mortality=True)
