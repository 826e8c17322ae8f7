"""Times emi's quadrature against mpmath's `quad`, on one thread.

    python quadrature.py PATH_TO_THE_TIME_EXAMPLE [--digits 30,100] [--kinds smooth] [--tune]

Each time is the least of several calls, after a call that fills the peer's cache of nodes. mpmath
runs with the rule, the subdivision and the degree that are fastest among those that give the right
digits. `--tune` searches for them, and writes them to quadrature.json.
"""

import argparse
import json
import math
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import mpmath  # type: ignore[import-untyped, unused-ignore]

SETTINGS = Path(__file__).with_suffix(".json")
NAMES = ["exp", "log", "sin", "cos", "atan", "sqrt", "cosh", "pi", "inf"]

# mpmath's rule, its number of subintervals, and its highest degree.
Setting = tuple[str, int, int]


@dataclass(frozen=True)
class Case:
    kind: str
    integrand: str
    a: str
    b: str
    # Where a peak is, and its width. mpmath's subintervals are graded towards it.
    peak: tuple[float, float] | None = None

    def key(self, digits: int) -> str:
        return f"{self.integrand}{' to inf' if self.b == 'inf' else ''} {digits}"


CASES = [
    Case("smooth", "exp(-t^2)", "0", "1"),
    Case("smooth", "1/(1+t^2)", "0", "1"),
    Case("smooth", "log(1+t)/(1+t^2)", "0", "1"),
    Case("smooth", "sqrt(1-sin(t)^2/2)", "0", "pi/2"),
    Case("smooth", "exp(cos(t))", "0", "pi"),
    Case("smooth", "atan(t)/t", "1", "2"),
    Case("peaked", "1/(1+10000*t^2)", "-1", "2", (0, 0.01)),
    Case("peaked", "exp(-10000*(t-1)^2)", "0", "3", (1, 0.05)),
    Case("peaked", "exp(t)/(1+1000000*t^2)", "-1", "1", (0, 0.001)),
    Case("oscillating", "sin(1000*t)/(1+t^2)", "0", "pi"),
    Case("oscillating", "cos(t^2)", "0", "30"),
    Case("oscillating", "exp(-t)*cos(200*t)", "0", "2"),
    Case("oscillating", "cos(100*sin(t))", "0", "pi"),
    Case("singular", "sqrt(t)*log(t)", "0", "1"),
    Case("singular", "sqrt(1-t^2)", "0", "1"),
    Case("singular", "log(t)^2", "0", "1"),
    Case("singular", "log(cos(t))", "0", "pi/2"),
    Case("singular", "-log(t)/(1+t)", "0", "1"),
    Case("singular", "t^t", "0", "1"),
    Case("removable", "sin(t)/t", "0", "pi"),
    Case("infinite", "1/(1+t^2)", "0", "inf"),
    Case("infinite", "atan(t)/(t*(1+t^2))", "0", "inf"),
    Case("infinite", "exp(-t^2)", "0", "inf"),
    Case("infinite", "exp(-t)*cos(t)", "0", "inf"),
    Case("infinite", "1/cosh(t)", "0", "inf"),
    Case("infinite", "t/(exp(t)-1)", "0", "inf"),
]


def compile_text(text: str, names: dict[str, Any]) -> Callable[..., Any]:
    """One of the expressions above as a function of t, with no layer in between."""
    function: Callable[..., Any] = eval(f"lambda t=None: {text}", names)
    return function


def least_time(call: Callable[[], object]) -> float:
    call()
    start, least, rounds = time.perf_counter(), math.inf, 0
    while least > 0 and (rounds < 3 or time.perf_counter() - start < 0.04):
        before = time.perf_counter()
        call()
        least, rounds = min(least, time.perf_counter() - before), rounds + 1
        if least > 0.3:
            break
    return least


def mpmath_call(case: Case, digits: int, setting: Setting) -> Callable[[], Any]:
    rule, pieces, degree = setting
    mpmath.mp.dps = digits + 2
    names = {name: getattr(mpmath, name) for name in NAMES}
    integrand = compile_text(case.integrand.replace("^", "**"), names)
    a, b = (mpmath.mpf(compile_text(limit, names)()) for limit in (case.a, case.b))
    points = mpmath.linspace(a, b, pieces + 1) if pieces > 1 else [a, b]
    if case.peak:
        centre, width = case.peak
        ends = (mpmath.asinh((limit - centre) / width) for limit in (a, b))
        inner = mpmath.linspace(*ends, pieces + 1)[1:-1]
        points = [a, *(centre + width * mpmath.sinh(u) for u in inner), b]
    return lambda: mpmath.quad(integrand, points, method=rule, maxdegree=degree)


def is_right(value: Any, truth: str, digits: int) -> bool:
    """Whether a value is within one unit of the last of `digits` digits."""
    with mpmath.workdps(digits + 20):
        exact = mpmath.mpf(truth)
        unit = mpmath.mpf(10) ** (mpmath.floor(mpmath.log10(abs(exact))) + 1 - digits)
        return bool(abs(value - exact) <= unit)


def tune(case: Case, digits: int, truth: str) -> Setting:
    """The right setting with the fewest nodes, which set mpmath's time once they are cached."""
    counts = [1] if case.b == "inf" else sorted({round(2 ** (k / 2)) for k in range(18)})
    # Each degree doubles the nodes of the one before, and all lower degrees are summed too.
    nodes = {("gauss-legendre", degree): 3 * (2**degree - 1) for degree in range(2, 10)}
    mpmath.mp.dps = digits + 2
    for degree in range(2, 12):
        added = mpmath.mp._tanh_sinh.get_nodes(-1, 1, degree, mpmath.mp.prec)
        nodes["tanh-sinh", degree] = 2 * len(added)
    if case.kind in ("singular", "infinite"):
        nodes = {key: count for key, count in nodes.items() if key[0] == "tanh-sinh"}
    settings = [(rule, pieces, degree) for rule, degree in nodes for pieces in counts]
    for setting in sorted(settings, key=lambda s: s[1] * nodes[s[0], s[2]]):
        if is_right(mpmath_call(case, digits, setting)(), truth, digits):
            return setting
    raise RuntimeError(f"no setting makes mpmath right on {case.key(digits)}")


def emi_time(binary: str, case: Case, digits: int) -> tuple[float, str]:
    line = f"{case.integrand}\t{case.a}\t{case.b}\t{digits}\n"
    environment = {**os.environ, "RAYON_NUM_THREADS": "1"}
    reply = subprocess.check_output([binary], input=line, text=True, env=environment)
    seconds, _, _, value = reply.strip().split("\t")
    return float(seconds), value


def cells(binary: str, case: Case, digits: int, setting: Setting) -> list[str]:
    """emi's milliseconds, and its time over mpmath's."""
    call = mpmath_call(case, digits, setting)
    if not is_right(call(), emi_time(binary, case, digits + 10)[1], digits):
        raise RuntimeError(f"emi and mpmath differ on {case.key(digits)}")
    # They take turns, so that a noisy moment harms them alike.
    turns = [(emi_time(binary, case, digits)[0], least_time(call)) for _ in range(3)]
    emi, peer = map(min, zip(*turns, strict=True))
    return [f"{1000 * emi:.3g}", f"{emi / peer:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the example `time` of emi-quad, built for release")
    parser.add_argument("--digits", default="30,100,300")
    parser.add_argument("--kinds", default=",".join(case.kind for case in CASES))
    parser.add_argument("--tune", action="store_true")
    arguments = parser.parse_args()
    if mpmath.libmp.BACKEND != "gmpy":
        sys.exit("mpmath must have gmpy2")
    settings = json.loads(SETTINGS.read_text()) if SETTINGS.exists() else {}
    precisions = [int(digits) for digits in arguments.digits.split(",")]
    print(f"mpmath {mpmath.__version__}\n")
    print("| Kind | Integral | emi, ms | Over mpmath |\n|---|---|--:|--:|")
    for case in (case for case in CASES if case.kind in arguments.kinds.split(",")):
        figures = []
        for digits in precisions:
            key = case.key(digits)
            if arguments.tune or key not in settings:
                settings[key] = tune(case, digits, emi_time(arguments.binary, case, digits + 10)[1])
                lines = (f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in settings.items())
                SETTINGS.write_text("{\n" + ",\n".join(lines) + "\n}\n")
            figures.append(cells(arguments.binary, case, digits, settings[key]))
        columns = " | ".join(", ".join(column) for column in zip(*figures, strict=True))
        print(f"| {case.kind} | `{case.integrand}`, {case.a} to {case.b} | {columns} |", flush=True)


if __name__ == "__main__":
    main()
