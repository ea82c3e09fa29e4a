import os
import pickle
import time

import pytest

from pages.parts.work.pool import LONG, QUICK, Pool
from tests.pages import tasks


@pytest.fixture(scope="module")
def pool():
    workers = Pool([(0, QUICK), (1, LONG)])
    yield workers
    workers.close()


def claim(pool, function, *arguments, stages, owner="me", light=False):
    call = pickle.dumps((function, arguments))
    return pool.claim(owner, f"{call}{stages}", call, stages, light=light)


def finish(pool, job):
    pool.wait(lambda: job.finished, 120)
    assert job.finished
    return job


def test_stages_stop_at_the_first_settled_result_which_is_then_shared(pool):
    job = finish(pool, claim(pool, tasks.settles_at, 3, stages=[QUICK, 4, 20]))
    assert job.result.time_limit == 4
    assert claim(pool, tasks.settles_at, 3, stages=[QUICK, 4, 20], owner="you") is job


def test_a_long_job_blocks_no_quick_one_and_is_killed_when_outdated(pool, tmp_path):
    before = finish(pool, claim(pool, tasks.settles_at, 0, stages=[2])).result.pid
    endless = claim(pool, tasks.hangs, str(tmp_path / "started"), stages=[3600])
    while not (tmp_path / "started").exists():
        time.sleep(0.05)
    assert finish(pool, claim(pool, tasks.settles_at, 0, stages=[QUICK])).result.settled
    assert endless.running
    pool.release("me", endless)
    assert finish(pool, claim(pool, tasks.settles_at, 1, stages=[2])).result.pid != before


def test_a_dead_worker_is_reported_and_replaced(pool):
    assert "stopped unexpectedly" in finish(pool, claim(pool, tasks.dies, stages=[QUICK])).error
    assert finish(pool, claim(pool, tasks.refuses, stages=[QUICK])).error == "not this one"


def test_the_work_of_a_closed_tab_stops(tmp_path):
    present = {"me"}
    pool = Pool([(1, LONG)], present.__contains__)
    endless = claim(pool, tasks.hangs, str(tmp_path / "started"), stages=[3600])
    while not (tmp_path / "started").exists():
        time.sleep(0.05)
    present.clear()
    pool.wait(lambda: not endless.running, 120)
    assert not endless.running
    pool.close()


def test_a_worker_that_cannot_start_is_reported():
    pool = Pool([(0, QUICK)], warm_up=tasks.cannot_start)
    assert (
        "cannot start (ImportError: no solver)"
        in finish(pool, claim(pool, tasks.dies, stages=[QUICK])).error
    )
    pool.close()


def test_a_small_graph_waits_neither_for_the_first_worker_nor_behind_large_ones(tmp_path):
    pool = Pool([(0, QUICK), (0, QUICK)], warm_up=tasks.loads_nothing)
    assert claim(pool, tasks.settles_at, 0, stages=[QUICK], light=True).result.pid == os.getpid()
    assert claim(pool, tasks.refuses, stages=[QUICK], light=True).error == "not this one"
    markers = [tmp_path / name for name in "abc"]
    large = [claim(pool, tasks.waits_for, str(marker), stages=[QUICK]) for marker in markers]
    while not (tmp_path / "a.started").exists():
        time.sleep(0.02)
    small = finish(pool, claim(pool, tasks.settles_at, 0.1, stages=[QUICK], light=True))
    assert small.result.pid != os.getpid() and not any(job.finished for job in large)
    for marker in markers:
        marker.touch()
    assert not any(finish(pool, job).error for job in large)
    pool.close()
