"""Runs the release 46c080a beside this one, for ratios that do not depend on the machine."""

import io
import subprocess
import sys
import tarfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from measuring import Cost, measure

RELEASE = "46c080a"
HERE = Path(__file__).resolve().parents[1]
Command = Callable[..., Cost]


def both_releases(folder: Path, checkout: Path | None) -> dict[str, Command]:
    """The command `ethsql` of each. The old one is taken from git, unless it has a `checkout`."""
    if not checkout:
        archive, checkout = subprocess.check_output(["git", "-C", HERE, "archive", RELEASE]), folder / RELEASE
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(checkout, filter="data")
    roots = {"old": checkout.resolve(), "new": HERE}
    for root in roots.values():
        # As pip does for a user's install.
        measure(sys.executable, "-m", "compileall", "-q", root / "ethsql")
    command = (sys.executable, "-P", "-m", "ethsql")
    return {name: partial(measure, "env", f"PYTHONPATH={root}", *command) for name, root in roots.items()}


def prepare_each(commands: dict[str, Command], prepare: Callable[[str, Command], object]) -> None:
    """Both at once, since this is not timed."""
    with ThreadPoolExecutor() as pool:
        list(pool.map(prepare, commands, commands.values()))


def within(what: str, costs: dict[str, Cost], most: float) -> bool:
    old, new = costs["old"], costs["new"]
    ratio = new.seconds / old.seconds
    print(
        f"{what}: {new.seconds:.1f} s against {old.seconds:.1f} s at {RELEASE}, or {ratio:.2f} times"
        f" (at most {most:.2f}); processor seconds {new.cpu_seconds:.1f} against {old.cpu_seconds:.1f}"
    )
    return ratio <= most
