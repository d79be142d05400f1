"""Runs docs/tutorial.md as it stands, and holds its text to the results."""

import os
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import gridlock

HOME = Path(__file__).resolve().parents[2]


@pytest.mark.filterwarnings("ignore::gridlock.GridlockWarning")
def test_the_tutorial():
    Path("gridlock").symlink_to(os.environ.get("GRIDLOCK_LAUNCHER", HOME / "gridlock"))
    Path("docs").symlink_to(HOME / "docs")
    text = (HOME / "docs/tutorial.md").read_text(encoding="utf-8")
    printed, names = "", {}
    for language, block in re.findall(r"(?ms)^```(\w*)\n(.*?)^```$", text):
        if language == "sh":
            printed = subprocess.check_output(["bash", "-ec", block], text=True)
        elif language == "python":
            exec(block, names)
        else:
            assert block in printed

    when, where = names["when"], names["where"]
    assert when.onset.mean == pytest.approx(when.theory_onset, rel=0.03)
    assert list(names["jammed"].index) == [when.nodes["rank"].idxmin()] == [3]
    # One seed gives one result, from a file or from its NetworkX graph.
    assert when.onset == gridlock.load("results/when").points[0]["onset"]
    assert where.nodes.equals(gridlock.load("results/where").nodes)
    assert ElementTree.parse("critical-nodes.svg").getroot().tag.endswith("svg")
    assert "recovery in theory" in names["diagram"]._repr_svg_()
