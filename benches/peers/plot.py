"""Draws the README's picture from the tables that run.sh prints. It needs matplotlib.

usage: plot.py FILE...     The files hold the output of `functions` and of `rust_peers`.
"""

import math
import sys
from collections.abc import Iterator
from pathlib import Path

from matplotlib import pyplot

DOCS = Path(__file__).parents[2] / "docs"
# Each peer's table, by its heading, and its colour and mark. The colours are Okabe and Ito's.
PEERS = {
    "Arb": ("Later calls", "#d55e00", "o"),
    "MPFR": ("Later calls", "#0072b2", "s"),
    "malachite": ("Against pure Rust", "#009e73", "^"),
    "astro-float": ("Against pure Rust", "#e69f00", "v"),
    "dashu": ("Against pure Rust", "#cc79a7", "D"),
}
SECONDS = {"s": 1, "ms": 1e-3, "µs": 1e-6, "ns": 1e-9}


def seconds(cell: str) -> float:
    value, unit = cell.split()
    return float(value) * SECONDS[unit]


def speedups(text: str, peer: str, heading: str) -> Iterator[tuple[float, float]]:
    """The digits, and the peer's time for atan over emi's on the first path."""
    for section in text.split(f"### {heading}\n")[1:]:
        table = next(block for block in section.split("\n\n") if block.strip().startswith("|"))
        names, _, *rows = [line.strip("| ").split(" | ") for line in table.strip().splitlines()]
        theirs = names.index(peer)
        ours = next(i for i, name in enumerate(names) if i > 1 and name not in PEERS)
        scale = math.log10(2) if names[1] == "Bits" else 1
        for row in rows:
            if row[0] == "atan" and row[theirs] != "-":
                yield int(row[1]) * scale, seconds(row[theirs]) / seconds(row[ours])


def main(text: str) -> None:
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "emi"})
    figure, axes = pyplot.subplots(figsize=(7, 3.4), layout="constrained")
    for peer, (heading, colour, mark) in PEERS.items():
        points = sorted(speedups(text, peer, heading))
        if not points:
            sys.exit(f"no table has {peer}'s times for atan")
        axes.loglog(*zip(*points, strict=True), color=colour, marker=mark, label=peer)
    axes.axhline(1, color="black", linewidth=1)
    axes.set_yticks([1, 10, 100, 1000], ["1×", "10×", "100×", "1000×"])
    axes.set(xlabel="Digits", ylabel="The peer's time over emi's")
    axes.set_title("atan of a full-length argument: one thread, later calls")
    axes.grid(color="#dddddd")
    figure.legend(loc="outside right center", frameon=False)
    figure.savefig(DOCS / "images/ratios.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main("\n".join(Path(name).read_text(encoding="utf-8") for name in sys.argv[1:]))
