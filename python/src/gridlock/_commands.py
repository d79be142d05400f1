"""The launcher's commands as functions. A keyword such as max_time is the option --max-time."""

from __future__ import annotations

import contextlib
import os
import shutil
import tempfile
import time
import warnings
import weakref
from collections.abc import Hashable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from . import _inputs, _labels, _launcher
from ._result import Folder, Result

if TYPE_CHECKING:
    import networkx as nx

Graph = Union["nx.Graph", str, "os.PathLike[str]"]


def run(graph: Graph, **options: Any) -> Result:
    """Measures the stationary state: run(G, p=0.05, eta=0.9).

    The graph is a NetworkX graph, a path, or a generator such as "lattice:L=32". The options are
    those of `gridlock run --help`, and `progress`. Without `out`, files go below results/.
    """
    return _start(["run"], graph, options)


def sweep(graph: Graph, **options: Any) -> Result:
    """As `run`, over lists of values: sweep(G, p=[0.05, 0.1], eta=0.9).sweep."""
    return _start(["sweep"], graph, options)


def escape(graph: Graph, **options: Any) -> Result:
    """Measures how long the free phase lasts: escape(G, p=0.156, eta=0.9).lifetimes."""
    return _start(["escape"], graph, options)


def critical(graph: Graph, **options: Any) -> Result:
    """Finds the p at which the network congests and recovers: critical(G, eta=0.9).onset."""
    return _start(["critical"], graph, options)


def theory(kind: str, graph: Graph | None = None, **options: Any) -> Result:
    """Predicts without simulating: theory("jackson", G).critical_p.

    The kind is jackson, conserved, iterative, ensemble or phase-diagram. Without `out`, the files
    last as long as the result.
    """
    if not isinstance(kind, str):
        raise ValueError('theory takes its kind first, as in theory("jackson", G)')
    if options.get("out") is not None:
        return _start(["theory", kind], graph, options)
    scratch = tempfile.mkdtemp(prefix="gridlock-")
    try:
        result = _start(["theory", kind], graph, {**options, "out": scratch})
    except BaseException:
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    weakref.finalize(result, shutil.rmtree, scratch, ignore_errors=True)
    return result


def resume(folder: Folder, *, progress: bool | None = None, **options: Any) -> Result:
    """Goes on with a job that was stopped, to the results that it would have had."""
    return _finish(["resume", *_flags(options), "--", str(folder)], Path(folder), progress, None)


def extend(folder: Folder, *, progress: bool | None = None, **options: Any) -> Result:
    """Adds replicas to a finished job: extend(r.folder, replicas=1024)."""
    return _finish(["extend", *_flags(options), "--", str(folder)], Path(folder), progress, None)


def _start(command: list[str], graph: Graph | None, options: dict[str, Any]) -> Result:
    progress = options.pop("progress", None)
    with _folder(command[0], options.pop("out", None)) as (folder, inputs):
        ids = None
        if _inputs.is_networkx(graph):
            ids = _inputs.ids_of(graph)
            options["graph"] = inputs / "network.graphml"
            _inputs.write_graph(options["graph"], graph, ids, bool(options.get("weighted")))
        elif graph is None or _is_path(graph):
            options["graph"] = graph
        else:
            raise ValueError(
                "the graph is a NetworkX graph, a path or a generator's name, not a "
                + type(graph).__name__
            )
        for option in ("node_params", "start"):
            value = options.get(option)
            if value is not None and not _is_path(value):
                options[option] = inputs / f"{option}.csv"
                columns = {"queue": value} if option == "start" else value
                _inputs.write_by_node(options[option], option, columns, ids)
        labels = None if ids is None else {key: node for node, key in ids.items()}
        if labels is not None:
            _labels.write(folder, labels)
        words = [*command, *_flags(options), f"--out={folder}"]
        return _finish(words, folder, progress, labels)


@contextlib.contextmanager
def _folder(command: str, out: Folder | None) -> Iterator[tuple[Path, Path]]:
    """A result's folder, and that of its inputs. They stay only if a job or result needs them."""
    if out is not None and not (_is_path(out) and os.fspath(out)):
        raise ValueError(f"out names a folder, and cannot be {out!r}")
    name = f"{command}-{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(3).hex()}"
    folder = Path(out or Path("results", name)).absolute()
    inputs = folder / _labels.INPUTS
    made = [path for path in (inputs, *inputs.parents) if not path.exists()]
    before = _state(folder)
    try:
        inputs.mkdir(parents=True)
    except FileExistsError:
        raise ValueError(
            f"out: {folder} already holds a job; choose another folder, or call resume or load"
        ) from None
    except OSError as error:
        raise ValueError(f"out: cannot create {folder}: {error.strerror}") from None
    try:
        yield folder, inputs
    finally:
        if _state(folder) == before:
            shutil.rmtree(inputs, ignore_errors=True)
        for path in made:
            with contextlib.suppress(OSError):
                path.rmdir()


def _state(folder: Path) -> list[bool]:
    """Whether the folder has a checkpoint, and whether it has results."""
    return [(folder / name).exists() for name in ("checkpoint.bin", "summary.json")]


def _finish(
    words: list[str], folder: Path, progress: bool | None, labels: Mapping[str, Hashable] | None
) -> Result:
    try:
        _launcher.call(words, progress)
    except KeyboardInterrupt:
        if not _state(folder)[0]:
            raise
        raise KeyboardInterrupt(
            f"stopped and saved; go on with gridlock.resume({str(folder)!r})"
        ) from None
    result = Result(folder, labels)
    doubts = list(result.warnings)
    left_out = result.summary.get("graph", {}).get("isolated_nodes")
    if labels is not None and left_out:
        doubts.append(f"{left_out} of the graph's nodes have no edge, and are left out")
    for doubt in doubts:
        # At the line that called the public function.
        depth = 3 if words[0] in ("resume", "extend") else 4
        warnings.warn(doubt, _launcher.GridlockWarning, stacklevel=depth)
    return result


def _flags(options: Mapping[str, Any]) -> list[str]:
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if getattr(value, "ndim", None) == 0:
            value = value.item()
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            words.append(f"{flag}={_spell(value)}")
    return words


def _spell(value: object) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value)
    return ",".join(_spell(item) for item in value)


def _is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))
