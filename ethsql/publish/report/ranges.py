"""A run's ranges for the page, with the units to which they let its figures be rounded."""

from collections.abc import Mapping
from typing import Any

from ethsql.publish.axes import Axis, member
from ethsql.publish.extract import Extract
from ethsql.publish.limits import Limits
from ethsql.publish.report.packing import array_of, packed


def range_arrays(extract: Extract, outer: Mapping[str, Axis], stages: Axis) -> dict[str, Any]:
    """For all ages, and for the stages of life, which to save room have no 95% range."""
    limits, years = extract.limits, {"year": extract.year_axis}
    if not limits:
        return {}
    arrays = {"ranges": _ranges(extract, limits, {**outer, **years}, ["lower_95", "upper_95"])}
    by_stage = {**outer, "age": stages, **years}
    if stages and limits.can_give(by_stage):
        arrays["stageRanges"] = _ranges(extract, limits, by_stage, [])
    return arrays


def _ranges(extract: Extract, limits: Limits, axes: dict[str, Axis], wider: list[str]) -> dict[str, Any]:
    """The axis before the year has the powers of ten for people and for a share, and then each limit.

    A limit is cut to one digit more than is shown. All groups together, which come first, have none.
    """
    same_place = ", ".join(name for name in axes if name != "ethnic_group")
    ends = ["lower_80", "upper_80", *wider]
    shares = (f"100 * {name} / everyone" for name in ends[:2])
    items = [
        "round(log10(unit))",
        f"round(log10({limits.unit(0.1, *shares)}))",
        *(f"if(unit > 1, floor(round({name}, 6) * 10 / unit), round(round({name}, 6)))" for name in ends),
    ]
    cells = f"""
        select *, unnest([{", ".join(items)}]) as figure, unnest(range({len(items)})) as item
        from (
            select *, {limits.unit(1)} as unit, max(persons) over (partition by {same_place}) as everyone
            from ({limits.beside(axes)})
        )
        where ethnic_group > 0 and upper_80 - lower_80 >= 1
    """
    *outer, year = axes.items()
    ordered = dict([*outer, ("item", [member("", "", [])] * len(items)), year])
    return packed(array_of(extract.connection, cells, ordered, "figure"))
