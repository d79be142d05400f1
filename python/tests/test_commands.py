"""Each command, through the real launcher."""

import os
import signal
import threading
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gridlock

pytestmark = pytest.mark.filterwarnings("ignore::gridlock.GridlockWarning")

SMALL = dict(seed=1, replicas=32, backend="scalar", no_report=True)


def test_a_run_is_indexed_by_the_graphs_tuples_and_its_recording_matches_it():
    graph = nx.grid_2d_graph(3, 4)
    graph.add_node((9, 9))
    options = dict(p=0.5, warmup=0, time=100, start={(0, 1): 7}, record=32, **SMALL)
    with pytest.warns(gridlock.GridlockWarning, match="1 of the graph's nodes") as caught:
        r = gridlock.run(graph, **options)
    assert {warning.filename for warning in caught} == {__file__}
    assert r.nodes.degree.to_dict() == {node: k for node, k in graph.degree if k}
    assert r.nodes.loc[(1, 1), "degree"] == 4
    assert set(r.nodes.index[r.nodes["rank"] == 1]) == {(1, 1), (1, 2)}

    states = np.load(r.folder / "states.npy")
    assert np.array_equal(states, r.states)
    assert (states[:, 0] == [7 * (node == (0, 1)) for node in r.nodes.index]).all()
    totals = states.sum(axis=2)
    growth = (totals[:, -1] - totals[:, 0]) / (0.5 * 12 * 100)
    assert growth == pytest.approx(r.replicas.rho.to_numpy(), rel=1e-12)
    assert growth.mean() == pytest.approx(r.rho.mean, rel=1e-12)
    assert list(r.frames.query("replica == 0").time) == list(r.series.time)
    assert totals.mean(axis=0) / 12 == pytest.approx(r.series.density.to_numpy(), rel=1e-12)
    pd.testing.assert_frame_equal(gridlock.load(r.folder).nodes, r.nodes)


def test_theory_takes_any_labels_weights_and_values_by_node():
    source, middle, sink = "=a<&\n", (1, "b"), frozenset([3])
    graph = nx.Graph([(source, middle, {"weight": 1}), (middle, sink, {"weight": 3})])
    own = pd.DataFrame({"p": [0.1, None], "mu": [None, 1]}, index=[source, sink])
    r = gridlock.theory("jackson", graph, mu=0, weighted=True, node_params=own)
    # The middle passes on 3/4 of what it gets, so it sends 0.1 / (3/4).
    load = 0.1 / 0.75
    assert r.nodes.queue.to_dict() == pytest.approx(
        {source: load / (1 - load), middle: load / (1 - load), sink: 0}
    )
    assert r.first_to_saturate == [source, middle]
    folder = r.folder
    del r
    assert not folder.exists() and not Path("results").exists()


def test_a_sweep_takes_an_array_and_a_file_whose_names_stay_text():
    Path("a net.csv").write_text("source,target\nNA,=x\n=x,b\nb,NA\n")
    r = gridlock.sweep(Path("a net.csv"), p=np.array([0.05, 0.1]), per_node=True, **SMALL)
    assert list(r.sweep.p) == [0.05, 0.1]
    assert set(r.nodes.index) == {"NA", "=x", "b"}
    # M/M/1 at the load p / mu. One group's errors have many degrees of freedom, from time blocks.
    assert (abs(r.sweep.density - [1 / 3, 1]) < 5 * r.sweep.density_stderr).all()
    assert not (r.folder / "python-inputs").exists()


def test_bad_input_is_a_value_error_and_leaves_nothing():
    with pytest.raises(ValueError, match=r"^--eta .*1\.5"):
        gridlock.run(nx.path_graph(3), p=0.1, eta=1.5)
    assert os.listdir() == []


def test_ctrl_c_saves_and_resume_goes_on(capsys):
    def interrupt():
        while not (done.is_set() or Path("job/checkpoint.bin").exists()):
            time.sleep(0.01)
        if not done.is_set():
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    done = threading.Event()
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    graph = nx.relabel_nodes(nx.cycle_graph(50), str)
    threading.Thread(target=interrupt).start()
    try:
        with pytest.raises(KeyboardInterrupt, match="saved; go on with gridlock.resume"):
            gridlock.escape(graph, p=0.01, max_time=1e5, out="job", **SMALL)
    finally:
        done.set()
        signal.signal(signal.SIGINT, before)
    with pytest.raises(ValueError, match="unfinished job"):
        gridlock.load("job")
    with pytest.raises(ValueError, match="already holds a job"):
        gridlock.escape(nx.path_graph(2), p=0.5, out="job")
    r = gridlock.resume("job", progress=True)
    assert r.summary["graph"]["nodes"] == 50
    assert list(r.escapes.time) == pytest.approx([1e5] * 32, rel=1e-2)
    shown = capsys.readouterr().err
    assert "%" in shown and "\x1b" not in shown
