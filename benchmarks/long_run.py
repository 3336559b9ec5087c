"""Times fifty years of the synthetic UK's run uptap-er, from nothing, in this release and in the last.

python benchmarks/long_run.py [OLD_CHECKOUT]
"""

import sys
import tempfile
from pathlib import Path

from released import Command, both_releases, prepare_each, within


def main(checkout: Path | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)

        def prepare(name: str, ethsql: Command) -> None:
            ethsql("demo", folder / name, "--size", "uk", "--no-run")
            ethsql("-C", folder / name, "load")

        commands = both_releases(folder, checkout)
        prepare_each(commands, prepare)
        costs = {
            name: ethsql("-C", folder / name, "run", "uptap-er", "--to", 2051)
            for name, ethsql in commands.items()
        }
    return not within("uptap-er", costs, 1)


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
