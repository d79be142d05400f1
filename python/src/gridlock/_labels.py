"""Which node of a NetworkX graph each id in a result stands for."""

from __future__ import annotations

import json
import numbers
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path

import pandas as pd

# The folder, within a result's, of the files that were written for the launcher.
INPUTS = "python-inputs"

_FILE = "labels.json"
_FORMAT = 1


def write(folder: Path, labels: Mapping[str, Hashable]) -> None:
    """Keeps numbers, text and tuples of them. Any other label comes back as its text."""
    stored = {"format": _FORMAT, "labels": {key: _plain(one) for key, one in labels.items()}}
    (folder / INPUTS / _FILE).write_text(json.dumps(stored), encoding="utf-8")


def read(folder: Path) -> dict[str, Hashable] | None:
    """None if the result's graph did not come from Python."""
    path = folder / INPUTS / _FILE
    if not path.is_file():
        return None
    try:
        stored = json.loads(path.read_text(encoding="utf-8"))
        if stored["format"] == _FORMAT:
            return {key: _hashable(one) for key, one in stored["labels"].items()}
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ValueError(f"{path} is damaged: {error}") from None
    raise ValueError(f"{path} has format {stored['format']}, which needs a later gridlock")


def index(ids: Sequence[str], labels: Mapping[str, Hashable] | None) -> pd.Index:
    """The index of a table with a row for each of these ids."""
    if labels is None:
        whole = all(_is_whole(one) for one in ids)
        return pd.Index([int(one) for one in ids] if whole else ids, name="node")
    nodes = [labels[one] for one in ids]
    lengths = {len(node) if isinstance(node, tuple) else 0 for node in nodes}
    if len(lengths) == 1 and min(lengths) > 1:
        # Only with levels does table.loc[0, 1] find the node (0, 1).
        levels = pd.MultiIndex.from_tuples(nodes)
        if list(levels) == nodes:
            return levels
    mixed = len({type(node) for node in nodes}) > 1
    return pd.Index(nodes, dtype=object if mixed else None, name="node", tupleize_cols=False)


def _is_whole(text: str) -> bool:
    """Whether an int spells it the same way, as it does not 012."""
    return text.isascii() and text.removeprefix("-").isdigit() and str(int(text)) == text


def _plain(label: Hashable) -> object:
    if isinstance(label, tuple):
        return [_plain(part) for part in label]
    if isinstance(label, bool):
        return label
    if isinstance(label, numbers.Integral):
        return int(label)
    return float(label) if isinstance(label, float) else str(label)


def _hashable(stored: object) -> Hashable:
    return tuple(_hashable(part) for part in stored) if isinstance(stored, list) else stored
