"""What the page says of its runs in words."""

import re
from collections.abc import Sequence
from typing import Any

from ethsql.publish import about
from ethsql.publish.extract import Extract
from ethsql.publish.reader import compared_assumptions, method_page, reader_notes
from ethsql.publish.scores import age_scores
from ethsql.warehouse.sql import literal

_NOTHING = ("None.", "Not stated.")


def parent_of(run: Extract) -> str | None:
    """The run whose districts a run of neighbourhoods divides."""
    return run.stored.settings.get("parent_run") or None


def _alike(run: Extract, runs: Sequence[Extract]) -> list[Extract]:
    """Neighbourhoods are no variant of a district."""
    return [each for each in runs if bool(parent_of(each)) == bool(parent_of(run))]


def in_brief(notice: str) -> str:
    """Without the files and settings that it goes on to name, which are for the appendix."""
    brief = re.split(r", (?:because|with) ", notice)[0]
    return notice if brief == notice else f"{brief}. The report's appendix says how."


def captions(run: Extract, runs: Sequence[Extract]) -> dict[str, str | None]:
    """What goes with a run's figures wherever they are shown or saved."""
    owners = (file.publisher.partition(" (")[0] for _, file in about.files_used(run) if file.publisher)
    data = "; ".join(dict.fromkeys(owners))
    publisher = run.project.config.publish.publisher
    by, using = f" by {publisher}" * bool(publisher), f" Data: {data}." * bool(data)
    alike = _alike(run, runs)
    own = (texts[alike.index(run)] for texts in compared_assumptions(alike).values() if len(set(texts)) > 1)
    return {
        "credit": f"Source: modelled{by} with ethsql, and not official statistics.{using}",
        "assumption": " ".join(f"{text.rstrip('.')}." for text in own if text not in _NOTHING),
        "within": parent_of(run),
    }


def account(run: Extract, runs: Sequence[Extract]) -> dict[str, Any]:
    """For assets/about.html: first for any reader, and then for the appendix."""
    return {
        "name": run.name,
        "notes": reader_notes(run, [each for each in _alike(run, runs) if each is not run]),
        "sections": method_page(run),
        "notices": about.notices(run),
        "method": list(about.method_notes(run)),
        "sources": list(about.sources(run)),
        "fall_backs": list(about.fall_backs(run)),
        "scores": about.backtest_scores(run),
        "age_scores": _age_scores(run),
        "checks": about.checks(run),
        "provenance": about.provenance(run),
    }


def _age_scores(run: Extract) -> dict[str, list[dict[str, Any]]]:
    """By age and by group, if a backtest scored the run's ages."""
    if not run.has("results.backtest_ages"):
        return {}
    scores = f"(from results.backtest_ages where run = {literal(run.name)})"
    return age_scores(run.connection, scores, run.stored.classification)
