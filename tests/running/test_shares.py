import os
import time

from symkb.errors import OutOfTime, ProcessDied
from symkb.running.deadline import Deadline
from symkb.running.shares import within_shares


def process_ids(names):
    for name in names:
        if name == "late":
            time.sleep(600)
        if name == "fatal":
            os._exit(1)
        yield os.getpid()


def test_jobs_share_a_process_until_one_is_late_or_dies():
    shares = {"first": 10**6, "second": 10**6, "late": 1, "third": 10**6, "fatal": 10**6, "last": 10**6}
    first, second, late, third, fatal, last = within_shares(process_ids, shares, Deadline(600))
    assert (type(late), type(fatal)) == (OutOfTime, ProcessDied)
    assert first == second
    assert len({os.getpid(), first, third, last}) == 4
