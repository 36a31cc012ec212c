"""Times marking beside Math-Verify, each on one thread, and the command on a long stream of pairs."""

import argparse
import itertools
import json
import logging
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import math_verify

import exactum

Pair = dict[str, Any]


def ours(pair: Pair) -> bool | None:
    return {"equal": True, "different": False}.get(exactum.mark(pair["reference"], pair["answer"]).verdict)


def theirs(pair: Pair) -> bool:
    reference, answer = (math_verify.parse(f"${pair[key]}$") for key in ("reference", "answer"))
    return bool(math_verify.verify(reference, answer))


def measure(name: str, judge: Callable[[Pair], bool | None], pairs: Sequence[Pair]) -> float:
    """Gives the pairs for a second of the processor, on a first pass over them."""
    judge({"reference": r"\frac{x}{2}", "answer": "0.5x"})
    start = time.process_time()
    verdicts = [(judge(pair), pair["equal"]) for pair in pairs]
    speed = len(pairs) / (time.process_time() - start)
    right = sum(verdict == label for verdict, label in verdicts)
    print(
        f"{name}: {speed:,.0f} pairs a second; {right} of {len(pairs)} right, "
        f"{verdicts.count((True, False))} wrong answers accepted, "
        f"{verdicts.count((False, True))} right ones rejected"
    )
    return speed


def peak_kibibytes(process: int) -> int:
    """Of the command and its worker together. This needs Linux."""
    children = Path(f"/proc/{process}/task/{process}/children").read_text().split()
    status = Path(f"/proc/{process}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) + sum(
        peak_kibibytes(int(child)) for child in children
    )


def stream(program: str, pairs: Sequence[Pair], count: int) -> None:
    lines = [json.dumps({key: pair[key] for key in ("reference", "answer")}) + "\n" for pair in pairs]
    start, before = time.perf_counter(), os.times()
    command = [program, "--mark", "--jobs", "1"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as process:
        assert process.stdin is not None
        process.stdin.writelines(itertools.islice(itertools.cycle(lines), count))
        process.stdin.flush()
        peak = peak_kibibytes(process.pid)
    after = os.times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    seconds = time.perf_counter() - start
    print(f"{count:,} pairs: {seconds:.1f} s, {used:.1f} s of the processor, {peak / 1024:.1f} MiB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=Path, default=Path("../shared/public/marking.jsonl"))
    parser.add_argument("--program", help="the command, to stream 100,000 and a million pairs through")
    arguments = parser.parse_args()
    if not arguments.pairs.is_file():
        parser.error(f"there is no file {arguments.pairs}; see --pairs")
    pairs = [json.loads(line) for line in arguments.pairs.read_text(encoding="utf-8").splitlines()]
    logging.disable()
    ratio = measure("exactum", ours, pairs) / measure("Math-Verify", theirs, pairs)
    print(f"exactum is {ratio:.0f} times as fast", flush=True)
    for count in (100_000, 1_000_000) if arguments.program else ():
        stream(arguments.program, pairs, count)


if __name__ == "__main__":
    main()
