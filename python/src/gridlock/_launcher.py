"""Finds the gridlock launcher, runs it, and turns how it ends into Python's terms."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from importlib import metadata
from pathlib import Path
from urllib.parse import unquote, urlparse

_BAD_INPUT = 2
_PREFIX = "gridlock: "
_BUILDING = _PREFIX + "building"

# The launcher's progress bar starts each drawing with a return and this.
_ERASE = "\x1b[K"


class GridlockError(RuntimeError):
    """Gridlock failed, or cannot be found. Bad input raises ValueError instead."""


class GridlockWarning(UserWarning):
    """A reason to doubt a result."""


def find() -> Path:
    """GRIDLOCK_LAUNCHER, else the launcher that this package came with, else the one on PATH."""
    named = os.environ.get("GRIDLOCK_LAUNCHER")
    if named:
        if not _is_program(Path(named)):
            raise GridlockError(f"GRIDLOCK_LAUNCHER is {named}, which is no executable file")
        return Path(named).absolute()
    for project in _projects():
        if (project / "pyproject.toml").is_file() and _is_program(project.parent / "gridlock"):
            return project.parent / "gridlock"
    on_path = shutil.which("gridlock")
    if on_path is None:
        raise GridlockError(
            "cannot find the gridlock launcher; put it on PATH, or set GRIDLOCK_LAUNCHER to it"
        )
    return Path(on_path)


def call(words: Sequence[str], progress: bool | None) -> None:
    """Runs a command to its end. On an interrupt it first waits for the checkpoint."""
    if progress is None:
        progress = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    environment = dict(os.environ)
    if progress:
        options = environment.get("GRIDLOCK_JAVA_OPTS", "")
        environment["GRIDLOCK_JAVA_OPTS"] = options + " -Dgridlock.terminal=true"
    said: list[str] = []
    with subprocess.Popen(
        [str(find()), *words],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env=environment,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            _follow(process.stderr or (), said, progress)
            process.wait()
        except BaseException:
            process.terminate()
            process.communicate()
            raise
    if process.returncode == _BAD_INPUT:
        raise ValueError(_error(said))
    if process.returncode != 0:
        raise GridlockError(f"{_error(said)} (exit status {process.returncode})")


def _projects() -> Iterator[Path]:
    """The folder python/ of a checkout or release: around this file, or where pip took it from."""
    yield Path(__file__).resolve().parent.parent.parent
    try:
        origin = metadata.distribution("gridlock").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        return
    url = urlparse(json.loads(origin or "{}").get("url", ""))
    if url.scheme == "file":
        yield Path(unquote(url.path))


def _is_program(path: Path) -> bool:
    return path.is_file() and os.access(path, os.X_OK)


def _follow(lines: Iterable[str], said: list[str], progress: bool) -> None:
    """Redraws the progress bar without escape codes, which notebooks do not all understand."""
    drawn = 0
    try:
        for line in lines:
            text = line.replace(_ERASE, "").rstrip("\n")
            if line.startswith(_ERASE) and text.lstrip().partition("%")[0].isdigit():
                print("\r" + text.ljust(drawn), end="", file=sys.stderr, flush=True)
                drawn = len(text)
            elif text.startswith(_BUILDING):
                print(text, file=sys.stderr, flush=True)
            elif text:
                said.append(text)
    finally:
        if progress and drawn:
            print("\r" + " " * drawn + "\r", end="", file=sys.stderr, flush=True)


def _error(said: list[str]) -> str:
    """The launcher's message, without the notes before it; all that it said if it has none."""
    start = next((k for k, line in enumerate(said) if line.startswith(_PREFIX)), 0)
    return "\n".join(said[start:]).removeprefix(_PREFIX)
