"""The tests start this checkout's launcher, each in a folder of its own."""

import pytest


@pytest.fixture(autouse=True)
def working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # These jobs are too small to gain from a device.
    monkeypatch.delenv("TORNADOVM_HOME", raising=False)


@pytest.fixture
def fake_launcher(tmp_path, monkeypatch):
    """Puts a shell script in the launcher's place."""

    def install(script):
        path = tmp_path / "launcher"
        path.write_text("#!/bin/sh\n" + script)
        path.chmod(0o755)
        monkeypatch.setenv("GRIDLOCK_LAUNCHER", str(path))

    return install
