"""pint's cache on disk saves time, and its loss changes nothing."""

import subprocess
import sys

import pint
import pytest

from reports.command import unit_cache


@pytest.fixture
def registries(monkeypatch, tmp_path):
    """The registries that the command would make pint's own."""
    made = []
    monkeypatch.setattr(unit_cache, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    monkeypatch.setattr(pint, "set_application_registry", made.append)
    return made


def test_the_cache_is_used_and_a_damaged_one_is_dropped(registries, tmp_path):
    unit_cache.use_cached_registry()
    unit_cache.use_cached_registry()
    assert registries[1].Quantity(1, "ksi").m_as("MPa") == pytest.approx(6.894757)
    for file in tmp_path.rglob("*.pickle"):
        file.write_bytes(file.read_bytes()[:50])
    unit_cache.use_cached_registry()
    assert (len(registries), list((tmp_path / "cache").iterdir())) == (2, [])


def test_a_cache_that_cannot_be_written_leaves_the_usual_registry(registries, tmp_path):
    (tmp_path / "cache").write_text("a file, and no folder")
    unit_cache.use_cached_registry()
    assert registries == []


def test_dask_is_not_imported_with_pint_but_can_be_afterwards(tmp_path):
    (tmp_path / "dask.py").write_text("")
    script = (
        f"import sys; sys.path.insert(0, {str(tmp_path)!r}); from reports.command import unit_cache;"
        "unit_cache._pint_without_dask(); assert 'dask' not in sys.modules; import dask"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
