"""Checks a batch of identities on a Dask cluster.

With no argument it starts two worker processes on this machine. Give a scheduler's address to use
your own cluster; exactum must be installed on its workers.
"""

import sys
from collections.abc import Sequence

from distributed import Client, LocalCluster

import exactum as ex


def verdict(sides: tuple[ex.Value, ex.Value]) -> bool | None:
    """Whether the sides are equal, or `None` if that is not settled in ten seconds."""
    with ex.Session(time_limit=10):
        try:
            return bool(sides[0] == sides[1])
        except ex.Undecided:
            return None


def identities(count: int) -> list[tuple[ex.Value, ex.Value]]:
    """The addition rule for arctangents at `sqrt(k)` and 1/5. It holds only while `k < 25`."""
    fifth = ex.Value("1/5")
    roots = [ex.sqrt(k) for k in range(2, 2 + 2 * count, 2)]
    return [(ex.atan(r) + ex.atan(fifth), ex.atan((r + fifth) / (1 - r * fifth))) for r in roots]


def check(client: Client, batch: Sequence[tuple[ex.Value, ex.Value]]) -> list[bool | None]:
    return list(client.gather(client.map(verdict, batch, pure=False)))


def local_cluster() -> LocalCluster:
    return LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")


def report(client: Client) -> None:
    verdicts = check(client, identities(40))
    print(f"{verdicts.count(True)} true, {verdicts.count(False)} false, {verdicts.count(None)} undecided")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        with Client(sys.argv[1]) as remote:
            report(remote)
    else:
        with local_cluster() as cluster, Client(cluster) as local:
            report(local)
