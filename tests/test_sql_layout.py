"""sql/ reads as the method: small folders in the order of the year, plain SQL, and worked examples."""

import re
from collections import Counter

import outline
import pytest
from support import Sandbox

from ethsql.models.header import describe
from ethsql.project.catalogue import ONCE, WATCHERS, built_in, schema_of
from ethsql.project.resources import BUILTIN

MODELS = built_in().models
CASES = BUILTIN / "tests" / "cases"


@pytest.mark.parametrize("folder", outline.folders())
def test_each_readme_is_current(folder):
    text = (BUILTIN / "sql" / folder / "README.md").read_text(encoding="utf-8")
    assert text == outline.readme(folder), "`make docs` writes it again"
    assert all(f"[`{name}`]" in text for name, model in MODELS.items() if model.folder == folder)


def test_no_folder_has_more_than_fifteen_models():
    assert max(Counter(model.path.parent for model in MODELS.values()).values()) <= 15


def test_only_a_model_that_chooses_a_source_branches():
    branching = [name for name, model in MODELS.items() if re.search(r"\{%|\{\{[^}]* if ", model.text)]
    # A view over the results must also stand where no stored run has its table.
    steps = [name for name in branching if schema_of(name) != "analysis"]
    assert [name for name in steps if not describe(MODELS[name].text)["purpose"].startswith("Chooses")] == []
    in_ons = [name for name, model in MODELS.items() if model.folder == "ons"]
    assert len({*branching} & {*in_ons}) < len(in_ons) / 4


def test_headers_are_static_and_declare_the_grain():
    assert [name for name, model in MODELS.items() if re.search(r"(?s)\{%.*\n-- [a-z_]+:", model.text)] == []
    tables = {name: describe(model.text) for name, model in MODELS.items() if schema_of(name) not in WATCHERS}
    assert [name for name, header in tables.items() if "grain" not in header] == []


def test_the_grain_of_each_view_holds(finished_village):
    for name, model in built_in().in_schema("analysis").items():
        grain = describe(model.text)["grain"]
        # The village has no events. tests/health holds their views to the same.
        if describe(model.text).get("needs") == "input.events":
            continue
        assert finished_village.rows(f"select {grain} from {name} group by all having count(*) > 1") == [], (
            name
        )


@pytest.mark.parametrize("method", built_in().methods)
def test_a_step_reads_only_its_own_and_earlier_ones(method):
    number = {
        name: step for step, names in outline.steps(method).items() if step[:1].isdigit() for name in names
    }
    yearly = [name for name in number if schema_of(name) == method]
    later = [
        (name, other)
        for name in yearly
        for other in outline.reads(name)
        if other in yearly and number[other] > number[name]
    ]
    assert yearly and later == []


def test_a_method_reads_no_other_methods_models():
    # Each of these chooses among the methods' own tables.
    allowed = {"base.counted_areas", "rates.census_mixing", "rates.path_start"}
    across = [
        (name, other)
        for name, model in MODELS.items()
        for other in outline.reads(name)
        if model.folder in outline.folders() and MODELS[other].folder not in (model.folder, *ONCE)
    ]
    assert {name for name, _ in across} == allowed


def test_every_worked_example_is_a_case_that_passes():
    worked = {name for name, model in MODELS.items() if "\n--\n-- For example" in model.text}
    assert worked == {folder.name for folder in (CASES / "tests").iterdir()}
    assert Sandbox(CASES).succeeds("test").stdout.count("passed") >= len(worked)


@pytest.mark.parametrize(
    "page",
    sorted([*BUILTIN.glob("docs/*.md"), *BUILTIN.glob("sql/*/README.md")]),
    ids=lambda page: page.parent.name + page.name,
)
def test_the_manual_names_only_models_that_exist(page):
    stored = {describe(model.text).get("stored_as") for model in MODELS.values()}
    named = set(
        re.findall(rf"`((?:{'|'.join(outline.folders())})\.[a-z_]+)`", page.read_text(encoding="utf-8"))
    )
    # The tutorial adds one, and the other is a benchmark.
    assert named - {*MODELS, *stored, "ons.resettled", "ethpop.py"} == set()
