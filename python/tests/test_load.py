"""Reading folders. The stored ones were written by those releases, and are never regenerated."""

import json
import math
import pickle
import shutil
from pathlib import Path

import pytest

import gridlock

HERE = Path(__file__).resolve().parent
JOBS = HERE.parents[1] / "cli/src/test/resources/format-2"


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(HERE / "release-0.1.0", tmp_path / "old"))


def test_a_folder_of_release_0_1_0_opens(folder):
    r = gridlock.load(folder)
    stored = json.loads((folder / "summary.json").read_text())["results"]["density"]
    assert r.density == (stored["mean"], stored["stderr"])
    assert list(r.nodes.index) == list(range(9))
    assert r.nodes.queue.mean() == pytest.approx(r.density.mean)
    assert r.states is None and r.plots == {}
    assert pickle.loads(pickle.dumps(r)).density == r.density
    with pytest.raises(AttributeError, match="no onset; it has rho"):
        r.onset


def test_a_folder_of_release_0_2_0_opens_with_its_labels_recording_and_plots():
    r = gridlock.load(HERE / "release-0.2.0")
    assert list(r.nodes.index) == [(row, column) for row in range(2) for column in range(3)]
    assert r.nodes.queue.mean() == pytest.approx(r.density.mean)
    assert r.states.shape == (1, len(r.frames), 6) and r.states.any()
    assert len(r.replicas) == 8
    assert ["<svg" in plot.svg for plot in r.plots.values()] == [True]


@pytest.mark.parametrize(
    "job", ["pairwise-loop", "pairwise-escape", "pairwise-splitting", "pairwise-critical"]
)
def test_every_table_and_result_of_release_0_2_0_opens(job):
    r = gridlock.load(JOBS / job)
    rows = {path.stem: len(path.read_text().splitlines()) - 1 for path in r.folder.glob("*.csv")}
    assert {name: len(table) for name, table in r.tables.items()} == rows
    assert list(r.results) == list(json.loads((r.folder / "summary.json").read_text())["results"])


def test_labels_of_format_1_open(folder):
    (folder / "python-inputs").mkdir()
    shutil.copy(HERE / "labels-1.json", folder / "python-inputs/labels.json")
    labels = [(0, (1, "a")), "b", 2, 3.5, True, "5", -6, (7,), ""]
    assert list(gridlock.load(folder).nodes.index) == labels


def test_names_come_back_as_they_were_written(folder):
    (folder / "nodes.csv").write_text("node,queue\n012,1\nNA,\n'=x,inf\n''=x,1\n'a,1\n-1,1\n")
    nodes = gridlock.load(folder).nodes
    assert list(nodes.index) == ["012", "NA", "=x", "'=x", "'a", "-1"]
    assert math.isnan(nodes.queue["NA"]) and nodes.queue["=x"] == math.inf


def test_a_notebook_gets_the_report_in_a_frame_or_else_text(folder):
    r = gridlock.load(folder)
    r.warnings = ["<b>"]
    assert "&lt;b&gt;" in r._repr_html_() and f"density: {r.density}" in r._repr_html_()
    (folder / "report.html").write_text('<p class="a">&amp;</p>')
    assert 'srcdoc="&lt;p class=&quot;a&quot;&gt;&amp;amp;&lt;/p&gt;"' in r._repr_html_()


def test_an_estimate_shows_two_digits_of_its_error():
    assert str(gridlock.Estimate(1.48791, 0.00052)) == "1.48791 +/- 0.00052"
    assert str(gridlock.Estimate(0.25, math.nan)) == "0.25"


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("summary.json", "{", "summary.json is not JSON"),
        ("summary.json", "[]", "not written by Gridlock"),
        ("summary.json", '{"format": 2, "command": "run"}', "needs a later gridlock"),
        ("nodes.csv", "", "nodes.csv is damaged"),
    ],
)
def test_a_damaged_file_is_named(folder, name, text, message):
    (folder / name).write_text(text)
    with pytest.raises(ValueError, match=message):
        gridlock.load(folder)


def test_a_folder_with_no_results_is_named():
    with pytest.raises(ValueError, match="nothing holds no results"):
        gridlock.load("nothing")


def test_a_table_is_read_if_the_results_list_it(folder):
    for name in ("listed", "mine"):
        (folder / f"{name}.csv").write_text("x\n1\n")
    (folder / ".results").write_text("results 1\nlisted.csv\nplots/rho.csv\nsummary.json\n")
    tables = gridlock.load(folder).tables
    assert list(tables["listed"].x) == [1] and "mine" not in tables
