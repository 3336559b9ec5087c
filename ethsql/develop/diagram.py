"""Lineage as a picture. The SVG is laid out here, since users may have no Graphviz."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from html import escape
from statistics import fmean

from ethsql.develop.lineage import LOOKS_BACK, Graph, depths

_LETTER, _HEIGHT, _ROW, _GAP, _MARGIN = 7.3, 24, 72, 14, 24
_FILLS = {"input": "#fde9c8", "ref": "#ececec", "base": "#d9eaf7", "rates": "#d5efe4", "results": "#e6dcf2"}
_FILLS["analysis"] = _FILLS["results"]
_STYLE = """
text { font: 12px ui-monospace, Consolas, Menlo, 'DejaVu Sans Mono', monospace; fill: #111 }
rect { stroke: #555 }
path { fill: none; stroke: #98a2ad }
.back { stroke-dasharray: 5 4; stroke: #c46a12 }
.lit { visibility: hidden; pointer-events: none; stroke: #003c71; stroke-width: 2.5 }
g:hover .lit { visibility: visible }
"""
_KEY = (
    "Read downwards. A dashed line brings last year's table, or a fit's last round. Point at a box for more."
)


def as_svg(graph: Graph) -> str:
    places = _places(graph)
    width = (
        max(max(x + _width(node) / 2 for node, (x, _) in places.items()), len(_KEY) * _LETTER) + 2 * _MARGIN
    )
    height = max(y for _, y in places.values()) + _ROW
    lines = [(link, _line(places[link[0]], places[link[1]])) for link in _links(graph)]
    parts = [
        f'<path class="{"back" * (meaning in LOOKS_BACK)}" d="{line}"/>' for (*_, meaning), line in lines
    ]
    for node, (x, y) in places.items():
        lit = "".join(f'<path class="lit" d="{line}"/>' for link, line in lines if node in link[:2])
        fill = _FILLS.get(node.partition(".")[0], "#fff")
        parts.append(
            f"<g><title>{escape(graph.remarks.get(node) or node)}</title>{lit}"
            f'<rect x="{x - _width(node) / 2:.0f}" y="{y - _HEIGHT / 2:.0f}" width="{_width(node):.0f}"'
            f' height="{_HEIGHT}" rx="4" fill="{fill}"/>'
            f'<text x="{x:.0f}" y="{y + 4:.0f}" text-anchor="middle">{escape(node)}</text></g>'
        )
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}"'
            f' viewBox="0 0 {width:.0f} {height:.0f}" style="background: white">',
            f"<title>Lineage</title><style>{_STYLE}</style>",
            f'<text x="{_MARGIN}" y="{_MARGIN}">{_KEY}</text>',
            *parts,
            "</svg>\n",
        ]
    )


def as_html(graph: Graph) -> str:
    head = '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<title>Lineage</title>'
    return f"{head}\n{as_svg(graph)}</html>\n"


def as_dot(graph: Graph) -> str:
    lines = [f"    {json.dumps(node)};" for node in sorted(graph.sources)] + [
        f"    {json.dumps(source)} -> {json.dumps(node)}"
        f' [label="{meaning}"{", style=dashed, constraint=false" * (meaning in LOOKS_BACK)}];'
        for source, node, meaning in _links(graph)
    ]
    return "\n".join(["digraph lineage {", "    node [shape=box];", *lines, "}\n"])


def as_mermaid(graph: Graph) -> str:
    ids = {node: f"n{number}" for number, node in enumerate(sorted(graph.sources))}
    lines = [f'    {ids[node]}["{escape(node)}"]' for node in ids] + [
        f"    {ids[source]} {'-.->' if meaning in LOOKS_BACK else '-->'}"
        f"{meaning and f'|{meaning}|'} {ids[node]}"
        for source, node, meaning in _links(graph)
    ]
    return "\n".join(["flowchart TD", *lines, ""])


FORMATS: dict[str, Callable[[Graph], str]] = {
    ".svg": as_svg,
    ".html": as_html,
    ".dot": as_dot,
    ".mmd": as_mermaid,
    ".md": lambda graph: f"```mermaid\n{as_mermaid(graph)}```\n",
}


def _links(graph: Graph) -> Iterator[tuple[str, str, str]]:
    for node, sources in sorted(graph.sources.items()):
        yield from ((source, node, meaning) for source, meaning in sorted(sources.items()))


def _places(graph: Graph) -> dict[str, tuple[float, float]]:
    """A row for each depth, in which each box is drawn towards the boxes that it is linked to."""
    level, readers = depths(graph), graph.reversed().sources
    # A node sinks to just above its first reader, so that most lines are short.
    for node in sorted(level, key=lambda node: -level[node]):
        below = [level[reader] for reader, meaning in readers[node].items() if meaning not in LOOKS_BACK]
        level[node] = max(level[node], min(below, default=0) - 1)
    rows = defaultdict(list)
    for node in level:
        rows[level[node]].append(node)

    across = dict.fromkeys(level, 0.0)
    for depth in [*sorted(rows), *sorted(rows, reverse=True)] * 8:
        wanted = {
            node: fmean([across[other] for other in graph.sources[node] | readers[node]] or [0])
            for node in rows[depth]
        }
        across |= _spread(wanted)
    left = min(across[node] - _width(node) / 2 for node in across) - _MARGIN
    return {node: (across[node] - left, (level[node] + 1) * _ROW) for node in level}


def _spread(wanted: dict[str, float]) -> dict[str, float]:
    """Pushes a row's boxes apart, keeping their order and their centre."""
    placed, edge = {}, float("-inf")
    for node in sorted(wanted, key=lambda node: (wanted[node], node)):
        placed[node] = max(wanted[node], edge + _width(node) / 2)
        edge = placed[node] + _width(node) / 2 + _GAP
    drift = fmean(placed.values()) - fmean(wanted.values())
    return {node: x - drift for node, x in placed.items()}


def _width(node: str) -> float:
    return len(node) * _LETTER + 14


def _line(start: tuple[float, float], end: tuple[float, float]) -> str:
    (x1, y1), (x2, y2) = (start[0], start[1] + _HEIGHT / 2), (end[0], end[1] - _HEIGHT / 2)
    return f"M{x1:.0f} {y1:.0f}C{x1:.0f} {y1 + 36:.0f} {x2:.0f} {y2 - 36:.0f} {x2:.0f} {y2:.0f}"
