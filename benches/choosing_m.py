"""Prints the tables of docs/choosing-m.md, and draws the pictures of docs/images.

Run it from the project's root, on an idle machine, after `cargo build --release`.
"""

import argparse
import json
import re
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

Row = dict[str, Any]

ARGUMENTS = ["1/239", "1/5", "1/2", "1", "2", "5", "10"]
FORMULAS = "--formula machin --formula hwang --formula two-term:27 --formula chudnovsky"
MODEL_CORES = 16
PAGE = Path("docs/choosing-m.md")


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


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---", *["--:"] * (len(headings) - 1)], *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def rewrite(new: str) -> None:
    """Replaces the page's table that has the same headings."""
    old = re.compile(re.escape(new.splitlines(keepends=True)[0]) + r"(\|.*\n)+")
    text, count = old.subn(lambda _: new, PAGE.read_text(encoding="utf-8"))
    if count != 1:
        raise SystemExit(f"{PAGE} has {count} tables with these headings")
    PAGE.write_text(text, encoding="utf-8")


def three_digits(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"


def milliseconds(seconds: float) -> str:
    return three_digits(1000 * seconds)


def method(row: Row) -> str:
    return f"EMI, M = {row['m']}" if row["series"] == "emi" else str(row["series"]).title()


def arguments(emi: Emi) -> str:
    """The time for each argument and M."""

    def cell(row: Row) -> str:
        if row["status"] != "ok":
            return "diverges" if row["status"] == "diverges" else "too slow"
        text = milliseconds(row["median_seconds"])
        return f"**{text}**" if row["fastest"] else text

    options = "--series emi,maclaurin,euler -M 1,2,4,8,16 --digits 10000 --threads 1"
    tables = {x: emi.rows(f"bench {x} {options}") for x in ARGUMENTS}
    headings = [method(row).removeprefix("EMI, ") for row in tables["1"]]
    return table(["x", *headings], ([x, *map(cell, rows)] for x, rows in tables.items()))


def formulas(emi: Emi) -> str:
    """Digits a term beside digits a second."""
    variants = f"{FORMULAS} --series emi,maclaurin -M 1,4"
    gains = emi.rows(f"converge {variants} --terms 1")
    times = emi.rows(f"bench {variants} --digits 100000 --threads 1")
    return table(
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


def cores(emi: Emi) -> str:
    """Work and longest path."""
    lines = []
    for x in ["1/5", "5"]:
        rows = emi.rows(f"bench {x} -M 1,2,4,16 --digits 50000 --threads 1,2")
        for one, two in zip(rows[::2], rows[1::2], strict=True):
            work = one["median_seconds"]
            path = work * one["model_longest_share"]
            share = work / MODEL_CORES
            times = [work, two["median_seconds"], path, max(path, share), share]
            lines.append([x, str(one["m"]), *map(milliseconds, times)])
    models = ["Model: longest path", f"Model: {MODEL_CORES} cores, whole", "Model: split"]
    return table(["x", "M", "Work: 1 thread", "2 threads", *models], lines)


def pictures(emi: Emi) -> None:
    for figure in ["approximations", "series", "errors"]:
        emi.run(f"plot {figure} -o docs/images/{figure}.svg")
    emi.run(f"converge {FORMULAS} --terms 20 --plot docs/images/formulas.svg")
    options = "--series emi,euler -M 1-16 --digits 10000 --threads 1,2"
    emi.run(f"bench 5 {options} --plot docs/images/times.svg")


def main() -> None:
    tables = {part.__name__: part for part in [arguments, formulas, cores]}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=[*tables, "pictures"])
    parser.add_argument("--emi", type=Path, default=Path("target/release/emi"), help="the binary")
    parser.add_argument("--write", action="store_true", help="also put the tables in the page")
    options = parser.parse_args()
    emi = Emi(options.emi)
    for part in options.parts:
        if part == "pictures":
            pictures(emi)
            continue
        text = tables[part](emi)
        print(text)
        if options.write:
            rewrite(text)


if __name__ == "__main__":
    main()
