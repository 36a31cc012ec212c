"""A reward function for a training run, spread over a Dask cluster.

With no argument it starts two worker processes on this machine. Give a scheduler's address to use
your own cluster; exactum must be installed on its workers.
"""

import sys
from collections.abc import Sequence

from distributed import Client, LocalCluster

import exactum as ex

# A pair takes far less time than a task does to reach its worker, so pairs travel in chunks.
CHUNK = 500

Pair = tuple[str, str]


def reward(reference: str, completion: str) -> float:
    """1 for an answer that is proved right, and 0 for every other."""
    return float(ex.mark(reference, completion, extract=True).verdict == "equal")


def chunk_rewards(pairs: Sequence[Pair]) -> list[float]:
    return [reward(reference, completion) for reference, completion in pairs]


def rewards(client: Client, pairs: Sequence[Pair]) -> list[float]:
    chunks = [pairs[start : start + CHUNK] for start in range(0, len(pairs), CHUNK)]
    return [score for scores in client.gather(client.map(chunk_rewards, chunks)) for score in scores]


def rollouts(count: int) -> list[Pair]:
    """Stand-ins for a model's completions. Every fourth has a slip."""
    return [
        (rf"\frac{{1}}{{\sqrt{{{n}}}}}", rf"So the answer is $\boxed{{\sqrt{{{n}}}/{n + (n % 4 == 0)}}}$.")
        for n in range(1, count + 1)
    ]


def report(client: Client) -> None:
    scores = rewards(client, rollouts(2000))
    print(f"mean reward {sum(scores) / len(scores)} over {len(scores)} completions")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        with Client(sys.argv[1]) as remote:
            report(remote)
    else:
        cluster = LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        )
        with cluster, Client(cluster) as local:
            report(local)
