"""Reads a result folder."""

from __future__ import annotations

import html
import json
import math
import os
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Union

import numpy as np
import numpy.typing as npt
import pandas as pd

from . import _labels

Folder = Union[str, "os.PathLike[str]"]

_FORMAT = 1

# The tables that are read even where no list of results names them, as in folders of 0.1.0.
# A user's own files may lie beside them.
_TABLES = (
    "nodes replicas frames series degrees queues correlation sweep escapes lifetimes survival "
    "interfaces repeats extrapolation critical searches branches phase-diagram checks bench"
).split()

# The apostrophe that keeps a spreadsheet from running a name such as =x.
_GUARD = re.compile(r"^'(?='*(?!-\d+(\.\d+)?$)\s*[=+@\t\r-])")


class Estimate(NamedTuple):
    """A mean and its standard error. What cannot be estimated is NaN."""

    mean: float
    stderr: float

    def __str__(self) -> str:
        if not (0 < self.stderr < math.inf and math.isfinite(self.mean)):
            return f"{self.mean:.6g}"
        digits = max(0, 1 - math.floor(math.log10(self.stderr)))
        return f"{self.mean:.{digits}f} +/- {self.stderr:.{digits}f}"


@dataclass(frozen=True)
class Plot:
    """One of the report's figures, which a notebook shows."""

    svg: str

    def save(self, path: Folder) -> None:
        """Writes it as an SVG file."""
        Path(path).write_text(self.svg, encoding="utf-8")

    def __repr__(self) -> str:
        return f"<Plot of {len(self.svg)} characters of SVG>"

    def _repr_svg_(self) -> str:
        return self.svg


class Result:
    """What a command found. Each table and each result is also an attribute: r.sweep, r.rho.

    Attributes:
        folder: where its files are.
        summary: summary.json as it stands, with the settings.
        results: the summary's results, with an Estimate for each mean and error.
        tables: a DataFrame for each CSV file, by its name.
        warnings: reasons to doubt it.
    """

    def __init__(self, folder: Folder, labels: Mapping[str, Hashable] | None = None) -> None:
        self.folder = Path(folder).absolute()
        self.summary = _read_summary(self.folder)
        labels = _labels.read(self.folder) if labels is None else labels
        self.results: dict[str, Any] = _estimates(self.summary.get("results", {}))
        self.warnings: list[str] = self.summary.get("warnings", [])
        self.tables: dict[str, pd.DataFrame] = {
            name.replace("-", "_"): _read_table(self.folder / f"{name}.csv", labels)
            for name in _table_names(self.folder)
            if (self.folder / f"{name}.csv").is_file()
        }
        if labels is not None and "first_to_saturate" in self.results:
            first = self.results["first_to_saturate"]
            self.results["first_to_saturate"] = [labels[one] for one in first]

    @property
    def states(self) -> npt.NDArray[np.int32] | None:
        """The recorded queues by replica, frame and row of `nodes`; None without `record`."""
        path = self.folder / "states.npy"
        return np.load(path, mmap_mode="r") if path.is_file() else None

    @property
    def plots(self) -> dict[str, Plot]:
        """The report's figures, by name."""
        paths = sorted((self.folder / "plots").glob("*.svg"))
        return {path.stem: Plot(path.read_text(encoding="utf-8")) for path in paths}

    def __getattr__(self, name: str) -> Any:
        # Through vars, since copy and pickle ask before there are any.
        known = {**vars(self).get("results", {}), **vars(self).get("tables", {})}
        if name not in known:
            raise AttributeError(f"this result has no {name}; it has {', '.join(known)}")
        return known[name]

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.results, *self.tables})

    def __repr__(self) -> str:
        lines = [f"gridlock {self.summary['command']} in {self.folder}"]
        lines += [
            f"  {name}: {value}"
            for name, value in self.results.items()
            if isinstance(value, (Estimate, int, float, str))
        ]
        lines.append("  tables: " + ", ".join(self.tables))
        lines += [f"  warning: {text}" for text in self.warnings]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        report = self.folder / "report.html"
        if not report.is_file():
            return f"<pre>{html.escape(repr(self))}</pre>"
        # A frame of its own keeps the page's styles and script away from the notebook.
        page = html.escape(report.read_text(encoding="utf-8"))
        style = "width: 100%; height: 40em; border: 0; background: white"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


def load(folder: Folder) -> Result:
    """Opens a result folder, written from Python or the shell by this or an earlier release."""
    return Result(folder)


def _read_summary(folder: Path) -> dict[str, Any]:
    path = folder / "summary.json"
    if not path.is_file():
        unfinished = (folder / "checkpoint.bin").is_file()
        raise ValueError(
            f"{folder} holds an unfinished job; go on with gridlock.resume"
            if unfinished
            else f"{folder} holds no results, as it has no summary.json"
        )
    try:
        summary = json.loads(path.read_text(encoding="utf-8"))
    except ValueError as error:
        raise ValueError(f"{path} is not JSON: {error}") from None
    if not isinstance(summary, dict) or not {"format", "command"} <= summary.keys():
        raise ValueError(f"{path} was not written by Gridlock")
    if summary["format"] != _FORMAT:
        raise ValueError(f"{path} has format {summary['format']}, which needs a later gridlock")
    return summary


def _estimates(value: Any) -> Any:
    if isinstance(value, list):
        return [_estimates(item) for item in value]
    if not isinstance(value, dict):
        return value
    if value.keys() == set(Estimate._fields):
        return Estimate(*(math.nan if value[k] is None else value[k] for k in Estimate._fields))
    return {key: _estimates(item) for key, item in value.items()}


def _table_names(folder: Path) -> list[str]:
    """The known tables, and any others that the folder's list of results names."""
    listing = folder / ".results"
    text = listing.read_text(encoding="utf-8", errors="replace") if listing.is_file() else ""
    return list(dict.fromkeys(_TABLES + re.findall(r"(?m)^([\w-]+)\.csv$", text)))


def _read_table(path: Path, labels: Mapping[str, Hashable] | None) -> pd.DataFrame:
    """Names stay text, even NA or 012, and numbers keep every digit."""
    try:
        table = pd.read_csv(
            path,
            dtype={"node": str, "label": str},
            keep_default_na=False,
            na_values=[""],
            float_precision="round_trip",
        )
    except ValueError as error:
        raise ValueError(f"{path} is damaged: {error}") from None
    if "node" not in table:
        return table
    for column in {"node", "label"} & set(table):
        table[column] = [_GUARD.sub("", text) for text in table[column].fillna("")]
    table.index = _labels.index(list(table.pop("node")), labels)
    return table if labels is None else table.drop(columns="label", errors="ignore")
