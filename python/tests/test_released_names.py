"""The public names of release 0.2.0, on which programs rely. Their list is never regenerated."""

import inspect
import json
from functools import reduce
from pathlib import Path

import pytest

import gridlock

HERE = Path(__file__).resolve().parent
RELEASED = json.loads((HERE / "names-0.2.0.json").read_text())


def find(name):
    return reduce(getattr, name.split("."), gridlock)


def describe(function):
    """Each parameter's name, kind and default."""
    return [
        (p.name, p.kind.name, "" if p.default is p.empty else repr(p.default))
        for p in inspect.signature(function).parameters.values()
    ]


def test_every_name_is_still_exported():
    assert set(RELEASED["exported"]) <= set(gridlock.__all__)


@pytest.mark.parametrize("name", RELEASED["bases"])
def test_a_class_keeps_its_bases(name):
    assert set(RELEASED["bases"][name]) <= {base.__name__ for base in find(name).__mro__}


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_every_call_still_fits(name):
    before = [tuple(parameter) for parameter in RELEASED["signatures"][name]]
    now = describe(find(name))
    positional = [parameter for parameter in before if parameter[1] == "POSITIONAL_OR_KEYWORD"]
    assert now[: len(positional)] == positional
    assert set(before) <= set(now)
    assert all(default or kind.startswith("VAR_") for _, kind, default in set(now) - set(before))


def test_a_result_keeps_its_attributes():
    assert set(RELEASED["attributes"]) <= set(dir(gridlock.load(HERE / "release-0.2.0")))
