"""Draws the README's picture from the tables of docs/performance.md. It needs matplotlib."""

from pathlib import Path

from matplotlib import pyplot

DOCS = Path(__file__).parents[2] / "docs"
# Each peer's table, by its heading, and its colour and mark. The colours are Okabe and Ito's.
PEERS = {
    "Arb": ("atan, later calls", "#d55e00", "o"),
    "MPFR": ("atan, later calls", "#0072b2", "s"),
    "malachite": ("atan against pure Rust", "#009e73", "^"),
    "astro-float": ("atan against pure Rust", "#e69f00", "v"),
    "dashu": ("atan against pure Rust", "#cc79a7", "D"),
}


def ratios(peer: str, heading: str) -> tuple[list[int], list[float]]:
    """The digits, and the ratios in the column after the peer's."""
    section = (DOCS / "performance.md").read_text(encoding="utf-8").split(f"### {heading}\n")[1]
    table = next(block for block in section.split("\n\n") if block.strip().startswith("|"))
    names, _, *rows = [line.strip("| ").split(" | ") for line in table.strip().splitlines()]
    column = names.index(peer) + 1
    rows = [row for row in rows if row[column] != "-"]
    return [int(row[0]) for row in rows], [float(row[column]) for row in rows]


def main() -> None:
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "emi"})
    figure, axes = pyplot.subplots(figsize=(7, 3.4), layout="constrained")
    for peer, (heading, colour, mark) in PEERS.items():
        digits, shares = ratios(peer, heading)
        speedups = [1 / share for share in shares]
        axes.loglog(digits, speedups, color=colour, marker=mark, label=peer)
    axes.axhline(1, color="black", linewidth=1)
    axes.set_yticks([1, 10, 100, 1000], ["1×", "10×", "100×", "1000×"])
    axes.set(xlabel="Digits", ylabel="The peer's time over emi's")
    axes.set_title("atan of a full-length argument: one thread, later calls")
    axes.grid(color="#dddddd")
    figure.legend(loc="outside right center", frameon=False)
    figure.savefig(DOCS / "images/ratios.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
