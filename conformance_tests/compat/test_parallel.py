import os
import sys

import joblib
import numpy as np
import pytest
from distributed import Client, LocalCluster
from small_problems import quiet

from optimcompat import OptionError, fmincon


def iterates(log=None, fail=False, **settings):
    """A solve with a closure and a lambda, whose objective notes the process that runs it."""
    centre, path = np.arange(3.0), []

    def fun(x):
        if log is not None:
            (log / str(os.getpid())).touch()
        if fail and x[1] != 1:
            raise ZeroDivisionError("from the model")
        return np.sum((x - centre) ** 4)

    options = quiet(MaxIterations=4, OutputFcn=lambda x, *_: path.append(x.tolist()), **settings)
    fmincon(fun, np.ones(3), nonlcon=lambda x: (x @ x - 2, []), options=options)
    return path


def other_processes(log):
    return {file.name for file in log.iterdir()} - {str(os.getpid())}


def test_workers_give_the_serial_iterates(tmp_path):
    with joblib.parallel_config(n_jobs=2):
        for algorithm in ("interior-point", "sqp", "active-set"):
            assert iterates(tmp_path, UseParallel=True, Algorithm=algorithm) == iterates(Algorithm=algorithm)
    assert other_processes(tmp_path)


def test_threads_give_the_serial_iterates():
    with joblib.parallel_config(backend="threading"):
        assert iterates(UseParallel=True, FinDiffType="central") == iterates(FinDiffType="central")


def test_a_dask_cluster_runs_the_points_and_returns_a_workers_exception(tmp_path):
    cluster = LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0", scheduler_port=0
    )
    with cluster, Client(cluster) as client, joblib.parallel_config(backend="dask"):
        assert iterates(tmp_path, UseParallel=True) == iterates()
        assert other_processes(tmp_path) == {str(pid) for pid in client.run(os.getpid).values()}
        with pytest.raises(ZeroDivisionError, match="from the model"):
            iterates(fail=True, UseParallel=True)


def test_without_joblib_the_option_is_refused_by_name(monkeypatch):
    monkeypatch.setitem(sys.modules, "joblib", None)
    with pytest.raises(OptionError, match="UseParallel needs joblib"):
        iterates(UseParallel=True)
