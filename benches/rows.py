#!/usr/bin/env python3
"""Time a formula over a table, on one thread, against Python's decimal at the same 50 digits.

usage: benches/rows.py EMI [ROWS]
"""

import csv
import decimal
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

FORMULA = "P*(rate/12)/(1-(1+rate/12)^-n)"
RUNS = 5


def write_loans(path: Path, rows: int) -> None:
    rng = random.Random(1)
    with path.open("w") as file:
        file.write("P,rate,n\n")
        for _ in range(rows):
            principal, rate = rng.randrange(10**5, 10**8) / 100, rng.randrange(50, 1500) / 10**4
            file.write(f"{principal:.2f},{rate:.4f},{12 * rng.randrange(1, 31)}\n")


def by_decimal(loans: Path, answers: Path) -> None:
    decimal.getcontext().prec = 50
    with loans.open() as source, answers.open("w") as target:
        rows = csv.reader(source)
        next(rows)
        for principal, rate, months in rows:
            monthly = decimal.Decimal(rate) / 12
            payment = decimal.Decimal(principal) * monthly / (1 - (1 + monthly) ** -int(months))
            target.write(f"{payment}\n")


def by_emi(emi: str, loans: Path, answers: Path) -> None:
    with answers.open("w") as target:
        command = [emi, "eval", FORMULA, "--input", str(loans), "--threads", "1"]
        subprocess.run(command, stdout=target, check=True)


def seconds(work: Callable[[], None]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main(emi: str, rows: int) -> None:
    with tempfile.TemporaryDirectory() as directory:
        loans, ours, theirs = (Path(directory, name) for name in ("loans", "emi", "decimal"))
        write_loans(loans, rows)
        turns = [
            (seconds(lambda: by_emi(emi, loans, ours)), seconds(lambda: by_decimal(loans, theirs)))
            for _ in range(RUNS)
        ]
        pairs = [
            (decimal.Decimal(a), decimal.Decimal(b))
            for a, b in zip(ours.read_text().split(), theirs.read_text().split(), strict=True)
        ]
    if any(abs(a - b) > a.scaleb(-44) for a, b in pairs):
        sys.exit("the answers disagree")
    own, peer = (min(times) for times in zip(*turns, strict=True))
    print(f"{rows} rows: emi {own:.3f} s, decimal {peer:.3f} s, ratio {own / peer:.2f}")
    print(f"decimal's last digits are wrong in {sum(a != b for a, b in pairs)} rows")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) == 3 else 100_000)
