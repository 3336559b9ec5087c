"""Times an edit and a variant of Leeds to 2047, in this release and in the last.

python benchmarks/tries.py DATA_FOLDER [OLD_CHECKOUT]

Each release runs its own example, and the newer has more models. The edit changes the births of every year,
and the variant is the example's high-migration, which parts from its parent in 2025.
"""

import re
import sys
import tempfile
from pathlib import Path

from measuring import Cost
from released import Command, both_releases, prepare_each, within

VARIANT = """
[runs.variant]
extends = "projection"
changes = [{ assumption = "international_in", factor = { 2025 = 1.0, 2027 = 1.2 } }]
"""
EDIT = (r"(exposure \* [\w.]*rate)", r"\1 * if(women.ethnic_group = 'IND', 1.1, 1)")


def rewrite(file: Path, pattern: str, replacement: str, more: str = "") -> None:
    text, count = re.subn(pattern, replacement, file.read_text(encoding="utf-8"), count=1)
    if not count:
        raise SystemExit(f"{file} has no {pattern}.")
    file.write_text(text + more, encoding="utf-8")


def main(data: Path, checkout: Path | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)

        def prepare(name: str, ethsql: Command) -> None:
            ethsql("init", folder / name, "--area", "Leeds")
            rewrite(folder / name / "ethsql.toml", r"(?m)^end_year = \d+", "end_year = 2047", VARIANT)
            ethsql("-C", folder / name, "run", "projection", "--data", data.resolve())

        def run(run: str) -> dict[str, Cost]:
            return {name: ethsql("-C", folder / name, "run", run) for name, ethsql in commands.items()}

        commands = both_releases(folder, checkout)
        prepare_each(commands, prepare)
        met = [within("A variant", run("variant"), 1 / 3)]
        for name, ethsql in commands.items():
            ethsql("-C", folder / name, "edit", "ons.births")
            rewrite(folder / name / "sql/ons/births.sql", *EDIT)
        met.append(within("After an edit of ons.births", run("projection"), 1 / 2))
    return not all(met)


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
