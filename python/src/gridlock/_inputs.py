"""Writes Python's graphs and tables as the files that the launcher reads."""

from __future__ import annotations

import numbers
import re
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any
from xml.sax.saxutils import escape

import pandas as pd

if TYPE_CHECKING:
    import networkx as nx

_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
"""
_WEIGHT_KEY = '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'


def is_networkx(graph: object) -> bool:
    """By its methods, so that NetworkX need not be installed."""
    return all(hasattr(graph, name) for name in ("nodes", "edges", "is_directed"))


def ids_of(graph: nx.Graph) -> dict[Hashable, str]:
    """Whole numbers are their own ids, so that a seed gives what it gives on their edge list."""
    own = all(
        isinstance(node, numbers.Integral) and not isinstance(node, bool) and 0 <= int(node) < 2**31
        for node in graph
    )
    return {node: str(int(node) if own else place) for place, node in enumerate(graph)}


def write_graph(path: Path, graph: nx.Graph, ids: Mapping[Hashable, str], weighted: bool) -> None:
    """As GraphML, which carries labels and positions to the report."""
    with path.open("w", encoding="utf-8") as out:
        out.write(_HEAD + (_WEIGHT_KEY if weighted else ""))
        out.write(f'<graph edgedefault="{"directed" if graph.is_directed() else "undirected"}">\n')
        for node, position in graph.nodes(data="pos"):
            label = escape(_NOT_XML.sub(" ", str(node)))
            data = "" if label == ids[node] else f'<data key="label">{label}</data>'
            out.write(f'<node id="{ids[node]}">{data}{_coordinates(position)}</node>\n')
        for one, other, weight in graph.edges(data="weight"):
            if weighted and not (isinstance(weight, numbers.Real) and 0 < float(weight) < 1e308):
                raise ValueError(
                    f"weighted: the edge {one!r}, {other!r} needs a weight above 0, not {weight!r}"
                )
            data = f'<data key="weight">{float(weight)!r}</data>' if weighted else ""
            out.write(f'<edge source="{ids[one]}" target="{ids[other]}">{data}</edge>\n')
        out.write("</graph>\n</graphml>\n")


def write_by_node(
    path: Path, option: str, columns: Any, ids: Mapping[Hashable, str] | None
) -> None:
    """Takes a DataFrame indexed by node, or for each column a mapping from node to value."""
    if not hasattr(columns, "items") or not all(hasattr(v, "items") for _, v in columns.items()):
        raise ValueError(f"{option} takes a path, or values by node")
    rows: dict[str, dict[str, Any]] = {}
    for column, values in columns.items():
        for node, value in values.items():
            if ids is not None and node not in ids:
                raise ValueError(f"{option}: the graph has no node {node!r}")
            rows.setdefault(str(node) if ids is None else ids[node], {})[column] = value
    table = pd.DataFrame(list(rows.values()), index=list(rows), dtype=object)
    table.to_csv(path, index_label="node")


def _coordinates(position: Any) -> str:
    """Nothing for a pos that is not a pair of numbers, as it only serves the drawing."""
    try:
        x, y = (float(part) for part in position)
    except (TypeError, ValueError):
        return ""
    return f'<data key="x">{x!r}</data><data key="y">{y!r}</data>'
