"""Times one task on Arb, through python-flint, and prints the seconds.

usage: arb.py atan|first|fraction|pi SIZE THREADS     SIZE is bits, or places for pi
"""

import random
import statistics
import sys
import time
from collections.abc import Callable

from flint import arb, ctx, fmpq


def once(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def arguments(bits: int, count: int) -> list[arb]:
    """Exact numbers in [1/2, 1) with all their bits in use."""
    rng = random.Random(bits)
    return [arb((rng.getrandbits(bits) | 1 << (bits - 1) | 1, -bits)) for _ in range(count)]


def later_calls(bits: int) -> float:
    """The median call, less Python's own cost, measured on the arctangent of zero."""
    count = max(1, min(2000, 1_000_000 // bits))

    def each(values: list[arb]) -> float:
        def work() -> None:
            for value in values:
                value.atan()

        work()
        return statistics.median(once(work) for _ in range(15 if bits < 10**5 else 3)) / count

    return each(arguments(bits, count)) - each([arb(0)] * count)


def fraction(bits: int) -> float:
    """python-flint has no entry to Arb's sum at a fraction, so this is the call a user makes."""

    def work() -> arb:
        return arb(fmpq(1, 239)).atan()

    work()
    return statistics.median(once(work) for _ in range(15 if bits < 10**5 else 3))


def main(task: str, size: int, threads: int) -> float:
    ctx.threads = threads
    ctx.prec = int(size * 3.3219281) + 30 if task == "pi" else size
    if task == "pi":
        return once(lambda: arb.pi().str(size + 1, radius=False))
    if task == "first":
        return once(arguments(size, 1)[0].atan)
    return fraction(size) if task == "fraction" else later_calls(size)


if __name__ == "__main__":
    print(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
