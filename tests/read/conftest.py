import pytest
from typer.testing import CliRunner

from ethsql.cli import app
from ethsql.errors import EthsqlError
from ethsql.project.config import InputFile
from ethsql.project.declarations import Loaders
from ethsql.project.resources import Resources
from ethsql.read.reader import read_file
from ethsql.read.vocabulary import reference_dimensions


@pytest.fixture(scope="session")
def loaders():
    return Loaders.find(Resources())


@pytest.fixture(scope="session")
def read(loaders, tmp_path_factory):
    """Reads a path, or text or bytes saved as `file.csv`. Keywords are those of the project file."""
    dimensions = reference_dimensions(Resources())
    scratch = tmp_path_factory.mktemp("reader") / "file.csv"

    def read(table, source, **entry):
        if isinstance(source, str | bytes):
            scratch.write_bytes(source.encode() if isinstance(source, str) else source)
            source = scratch
        return read_file(table, source, InputFile(file=source.name, **entry), loaders, dimensions)

    return read


@pytest.fixture(scope="session")
def refusal(read):
    """The message with which `read` refuses a file."""

    def refusal(table, source, **entry):
        with pytest.raises(EthsqlError) as caught:
            read(table, source, **entry)
        return str(caught.value)

    return refusal


@pytest.fixture(scope="session")
def command():
    return lambda *words: CliRunner().invoke(app, [str(word) for word in words])
