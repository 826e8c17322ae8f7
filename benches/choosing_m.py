"""Prints the tables of docs/choosing-m.md, and draws the pictures of docs/images.

Run it from the project's root, on an idle machine, after `cargo build --release`.
"""

import argparse
import json
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

Row = dict[str, Any]

ARGUMENTS = ["1/239", "1/5", "1/2", "1", "2", "5", "10"]
FORMULAS = "--formula machin --formula hwang --formula two-term:27 --formula chudnovsky"
MODEL_CORES = 4


class Emi:
    """The binary."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def run(self, line: str, *more: str) -> str:
        command = [str(self.path), *line.split(), *more]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    def rows(self, line: str) -> list[Row]:
        rows: list[Row] = json.loads(self.run(line, "--json"))["rows"]
        return rows


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    for cells in [headings, ["---", *["--:"] * (len(headings) - 1)], *rows]:
        print(f"| {' | '.join(cells)} |")
    print()


def three_digits(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"


def milliseconds(seconds: float) -> str:
    return three_digits(1000 * seconds)


def method(row: Row) -> str:
    return f"EMI, M = {row['m']}" if row["series"] == "emi" else str(row["series"]).title()


def arguments(emi: Emi) -> None:
    """The time for each argument and M."""

    def cell(row: Row) -> str:
        if row["status"] != "ok":
            return "diverges" if row["status"] == "diverges" else "too slow"
        text = milliseconds(row["median_seconds"])
        return f"**{text}**" if row["fastest"] else text

    options = "--series emi,maclaurin,euler -M 1,2,4,8,16 --digits 10000 --threads 1"
    tables = {x: emi.rows(f"bench {x} {options}") for x in ARGUMENTS}
    headings = [method(row).removeprefix("EMI, ") for row in tables["1"]]
    print_table(["x", *headings], ([x, *map(cell, rows)] for x, rows in tables.items()))


def formulas(emi: Emi) -> None:
    """Digits a term beside digits a second."""
    variants = f"{FORMULAS} --series emi,maclaurin -M 1,4"
    gains = emi.rows(f"converge {variants} --terms 1")
    times = emi.rows(f"bench {variants} --digits 100000 --threads 1")
    print_table(
        ["Formula and series", "Digits a term", "Terms in all", "Million digits a second"],
        (
            [
                f"`{time['formula']}`, {method(time)}".removesuffix(", Chudnovsky"),
                f"{gain['digits_per_term']:.2f}",
                f"{time['terms']:,}",
                three_digits(time["digits_per_second"] / 1e6),
            ]
            for gain, time in zip(gains, times, strict=True)
        ),
    )


def cores(emi: Emi) -> None:
    """Work and longest path."""
    lines = []
    for x in ["1/5", "5"]:
        rows = emi.rows(f"bench {x} -M 1,2,4,16 --digits 50000 --threads 1,2")
        for one, two in zip(rows[::2], rows[1::2], strict=True):
            work = one["median_seconds"]
            path = work * one["model_longest_share"]
            times = [work, two["median_seconds"], path, max(path, work / MODEL_CORES)]
            lines.append([x, str(one["m"]), *map(milliseconds, times)])
    models = ["Longest path (model)", f"{MODEL_CORES} cores (model)"]
    print_table(["x", "M", "Work: 1 thread", "2 threads", *models], lines)


def pictures(emi: Emi) -> None:
    for figure in ["approximations", "series", "errors"]:
        emi.run(f"plot {figure} -o docs/images/{figure}.svg")
    emi.run(f"converge {FORMULAS} --terms 20 --plot docs/images/formulas.svg")
    options = "--series emi,euler -M 1-16 --digits 10000 --threads 1,2"
    emi.run(f"bench 5 {options} --plot docs/images/times.svg")


def main() -> None:
    parts = {part.__name__: part for part in [arguments, formulas, cores, pictures]}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--emi", type=Path, default=Path("target/release/emi"))
    options = parser.parse_args()
    parts[options.part](Emi(options.emi))


if __name__ == "__main__":
    main()
