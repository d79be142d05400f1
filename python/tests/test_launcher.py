"""Finding the launcher, what is passed to it, and what comes back."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import gridlock

PROJECT = Path(__file__).resolve().parents[1]


def test_keywords_become_options(fake_launcher):
    fake_launcher('printf "%s\\n" "$@" >words; exit 2')
    with pytest.raises(ValueError):
        gridlock.sweep(
            "-a b;c",
            p=np.linspace(0, 1, 3),
            bias=-1,
            threshold=float("inf"),
            servers=range(1, 3),
            hysteresis=np.True_,
            theory=False,
            dt=None,
            checkpoint_every=np.int64(5),
            out="o",
        )
    assert Path("words").read_text().splitlines() == [
        "sweep",
        "--p=0.0,0.5,1.0",
        "--bias=-1",
        "--threshold=inf",
        "--servers=1,2",
        "--hysteresis",
        "--checkpoint-every=5",
        "--graph=-a b;c",
        f"--out={Path('o').absolute()}",
    ]


def test_a_failure_has_the_launchers_message(fake_launcher):
    fake_launcher("echo a note >&2; echo gridlock: out of memory >&2; exit 1")
    with pytest.raises(gridlock.GridlockError, match=r"^out of memory \(exit status 1\)$"):
        gridlock.run("lattice:L=3", p=0.1)


def test_the_summarys_warnings_are_raised(fake_launcher):
    fake_launcher("""echo '{"format":1,"command":"run","warnings":["short"]}' >o/summary.json""")
    with pytest.warns(gridlock.GridlockWarning, match="^short$"):
        gridlock.run("lattice:L=3", out="o")


@pytest.mark.parametrize(
    "graph, options, message",
    [
        ([(0, 1)], {}, "not a list"),
        (nx.path_graph(2), {"weighted": True}, "the edge 0, 1 needs a weight"),
        (nx.path_graph(2), {"start": {5: 1}}, "start: the graph has no node 5"),
        (nx.path_graph(2), {"node_params": {"p": 1}}, "node_params takes a path, or values"),
        (nx.path_graph(2), {"out": ""}, "out names a folder"),
        (nx.path_graph(2), {"out": __file__}, "out: cannot create"),
    ],
)
def test_bad_input_is_refused_before_the_launcher_starts(graph, options, message):
    with pytest.raises(ValueError, match=message):
        gridlock.run(graph, p=0.1, **options)
    assert os.listdir() == []


def test_a_wrong_launcher_is_named(monkeypatch):
    monkeypatch.setenv("GRIDLOCK_LAUNCHER", "nowhere")
    with pytest.raises(gridlock.GridlockError, match="GRIDLOCK_LAUNCHER is nowhere"):
        gridlock.run("lattice:L=3", p=0.1)


def test_pip_installs_a_typed_package_that_finds_the_launcher_it_came_with(tmp_path, monkeypatch):
    home = tmp_path / "a release"
    shutil.copytree(PROJECT / "src/gridlock", home / "python/src/gridlock")
    shutil.copy(PROJECT / "pyproject.toml", home / "python")
    (home / "gridlock").touch(0o755)
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--quiet"]
    pip = [sys.executable, "-m", "pip", "install", *offline, "--target=site", home / "python"]
    subprocess.run(pip, check=True)
    assert Path("site/gridlock/py.typed").exists()
    monkeypatch.delenv("GRIDLOCK_LAUNCHER", raising=False)
    ask = [sys.executable, "-c", "import gridlock; print(gridlock._launcher.find())"]
    assert subprocess.check_output(ask, cwd="site", text=True).strip() == str(home / "gridlock")


def test_the_package_has_the_engines_version():
    engine = re.search("<version>(.*?)</version>", (PROJECT.parent / "pom.xml").read_text())
    assert f'\nversion = "{engine[1]}"\n' in (PROJECT / "pyproject.toml").read_text()
