"""Runs Gridlock, a simulator of congestion on networks, and reads its results.

>>> r = gridlock.run(networkx.karate_club_graph(), p=0.05, eta=0.9)
>>> r.density, r.nodes.nlargest(3, "queue")
"""

from ._commands import critical, escape, extend, resume, run, sweep, theory
from ._launcher import GridlockError, GridlockWarning
from ._result import Estimate, Plot, Result, load

__all__ = [
    "Estimate",
    "GridlockError",
    "GridlockWarning",
    "Plot",
    "Result",
    "critical",
    "escape",
    "extend",
    "load",
    "resume",
    "run",
    "sweep",
    "theory",
]
