"""Times an edit and a variant of Leeds to 2047, in this release and in the last.

python benchmarks/tries.py DATA_FOLDER [OLD_CHECKOUT]

Each release runs its own example, and the newer has more models. The edit changes the births of every year,
and a variant is like the example's high-migration, which parts from its parent in 2025. Each is tried three
times, with another factor, and the middle ratio counts.
"""

import re
import sys
import tempfile
from pathlib import Path
from statistics import median_low

from measuring import Cost
from released import Command, both_releases, prepare_each, within

VARIANT = """
[runs.variant{0}]
extends = "projection"
changes = [{{ assumption = "international_in", factor = {{ 2025 = 1.0, 2027 = 1.2{0} }} }}]
"""
EDIT = (r"(exposure \* [\w.]*rate)", r"\1 * if(women.ethnic_group = 'IND', 1.1, 1)")
TRIES = range(3)


def rewrite(file: Path, pattern: str, replacement: str, more: str = "") -> None:
    text, count = re.subn(pattern, replacement, file.read_text(encoding="utf-8"), count=1)
    if not count:
        raise SystemExit(f"{file} has no {pattern}.")
    file.write_text(text + more, encoding="utf-8")


def middle(tries: list[dict[str, Cost]]) -> dict[str, Cost]:
    ratios = [costs["new"].seconds / costs["old"].seconds for costs in tries]
    print(f"Tries: {', '.join(f'{ratio:.2f}' for ratio in ratios)}")
    return tries[ratios.index(median_low(ratios))]


def main(data: Path, checkout: Path | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)

        def prepare(name: str, ethsql: Command) -> None:
            variants = "".join(map(VARIANT.format, TRIES))
            ethsql("init", folder / name, "--area", "Leeds")
            rewrite(folder / name / "ethsql.toml", r"(?m)^end_year = \d+", "end_year = 2047", variants)
            ethsql("-C", folder / name, "run", "projection", "--data", data.resolve())

        def run(run: str) -> dict[str, Cost]:
            return {name: ethsql("-C", folder / name, "run", run) for name, ethsql in commands.items()}

        commands = both_releases(folder, checkout)
        prepare_each(commands, prepare)
        variants = [run(f"variant{number}") for number in TRIES]
        for name, ethsql in commands.items():
            ethsql("-C", folder / name, "edit", "ons.births")
        edits = []
        for _ in TRIES:
            for name in commands:
                rewrite(folder / name / "sql/ons/births.sql", *EDIT)
            edits.append(run("projection"))
    met = [
        within("A variant", middle(variants), 1 / 3),
        within("An edit of ons.births", middle(edits), 1 / 2),
    ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
