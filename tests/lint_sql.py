"""The SQL style check: every model, as rendered, under the rules in pyproject.toml, and its header."""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import cache

from sqlfluff.core import FluffConfig, Linter
from support import Bench

from ethsql.project.catalogue import built_in, templates_under
from ethsql.project.intervals import Intervals
from ethsql.project.resources import BUILTIN, Resources
from ethsql.project.settings import declared_settings

LONGEST_LINE = 120


def text_faults(path):
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
        if len(line) > LONGEST_LINE or line != line.rstrip() or "\t" in line:
            yield f"{path}, line {number}: too long, or has a tab or trailing space"


@cache
def library(method):
    """A folder that is no method's is shared, so it may use the settings of any."""
    if method in built_in().methods:
        return Bench(method).library
    declared = (declared_settings(Resources(), each) for each in built_in().methods)
    defaults = {key: entry.default for each in declared for key, entry in each.items()}
    return Bench(**defaults, **dict(Intervals()), stored_run="").library


def model_faults(name):
    model = library(built_in().models[name].folder).model(name)
    found = Linter(config=FluffConfig.from_path(str(BUILTIN))).lint_string(model.source.sql).get_violations()
    # sqlfluff does not know all of DuckDB's syntax. DuckDB itself judges that, in `ethsql check`.
    faults = [
        f"{model.source.place(fault.line_no)}: {fault.desc()}"
        for fault in found
        if fault.rule_code() != "PRS"
    ]
    return faults + [f"{model.source.place(1)}: say what the query computes"] * (not model.header.purpose)


def main(folders):
    """Checks the named folders of sql/, or all of them."""
    faults = [fault for path in templates_under(BUILTIN) for fault in text_faults(path)]
    names = [name for name, model in built_in().models.items() if not folders or model.folder in folders]
    with ProcessPoolExecutor(2) as pool:
        faults += [fault for found in pool.map(model_faults, names) for fault in found]
    print("\n".join(sorted(set(faults))) or "SQL style: no faults.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
