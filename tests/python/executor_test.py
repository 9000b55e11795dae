"""A sweep on other workers is the local sweep."""

import os
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import mixtube
import pytest
from distributed import Client, LocalCluster

STUDY = {
    "case": "B",
    "vary": {"regions.0.p": (1.5e7, 3e7, 4), "a": (0.3, 2, 4), "beta": (0.05, 0.6, 3)},
    "set": {"N": 1500, "probes.0.x": 0.5},
    "probes": True,
}


@pytest.mark.parametrize("kind", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_pools_of_the_standard_library(kind):
    study = {**STUDY, "set": {**STUDY["set"], "N": 60}}
    with kind(2) as pool:
        assert mixtube.sweep(**study, executor=pool).identical(mixtube.sweep(**study))


def test_a_dask_cluster_that_loses_a_worker(tmp_path):
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
                      local_directory=tmp_path) as cluster, Client(cluster) as client:
        first_workers = set(client.run(os.getpid).values())
        killed_at = []

        def kill_one(part):
            if part > 0.2 and not killed_at:
                os.kill(min(first_workers), signal.SIGKILL)
                killed_at.append(part)

        table = mixtube.sweep(**STUDY, executor=client.get_executor(), progress=kill_one)
    assert len(first_workers) == 2 and killed_at[0] < 1
    assert table.identical(mixtube.sweep(**STUDY))
