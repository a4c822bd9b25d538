from collections import OrderedDict

import pytest

from clauses.sections import finite_strip
from reports.runs import evaluate, workers

SECTIONS = "name,shape,b_w [mm],b_f [mm],t [mm],r_i [mm],L [m],f_y [MPa]\n" + "".join(
    f"C{n},channel,{100 + n % 4},50,2,0,{1 + n / 8},350\n" for n in range(8)
)


@pytest.fixture
def fresh(check, monkeypatch):
    """Checks the sections with none of them known, and counts those that this process analyses."""
    analysed = finite_strip._analysed

    def run(*options):
        here = []
        monkeypatch.setattr(finite_strip, "_known", OrderedDict())
        monkeypatch.setattr(finite_strip, "_analysed", lambda *model: here.append(model) or analysed(*model))
        outcome = check(SECTIONS, *options)
        assert (outcome.status, outcome.err) == (0, "")
        return outcome.rows, len(here)

    return run


@pytest.mark.slow
def test_one_core_several_cores_and_a_cluster_give_identical_results(fresh, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "HANDFUL", 1)
    rows, here = fresh("--cores", "1")
    assert here == 4
    assert fresh("--cores", "2") == (rows, 0)
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False}}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, host="127.0.0.1", **quiet) as cluster:
        assert fresh("--scheduler", cluster.scheduler_address) == (rows, 0)


def test_a_handful_of_sections_is_analysed_here_and_each_once_however_they_are_split(fresh, monkeypatch):
    rows, here = fresh()
    assert here == 4
    monkeypatch.setattr(evaluate, "_AT_ONCE", 2)
    assert fresh() == (rows, 4)


def test_an_address_that_is_none_gets_a_message(check):
    pytest.importorskip("distributed")
    outcome = check(SECTIONS, "--scheduler", "nonsense://")
    assert outcome.status == 2
    assert 'the Dask cluster at "nonsense://" did not do the work' in outcome.err
