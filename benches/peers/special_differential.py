"""Checks the command's special functions against Arb, on seeded arguments.

    special_differential.py EMI CASES [FUNCTION...] [--seed N]

It needs python-flint. Each batch has one function, count of digits and rounding. Sizes are drawn on
a logarithmic scale, so the cases cross every boundary between two methods. Others lie beside whole
numbers and beside the function's zeros, or have an order that is like the argument.
"""

import argparse
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from flint import acb, arb, ctx, fmpq


def log_gamma(x: arb) -> arb:
    return acb(x).lgamma().real


def beta(x: arb, y: arb) -> arb:
    return x.gamma() * y.gamma() * (x + y).rgamma()


def binomial(x: arb, y: arb) -> arb:
    return (x + 1).gamma() * (y + 1).rgamma() * (x - y + 1).rgamma()


def real(z: acb) -> arb:
    return z.real if z.imag.contains(0) else arb.nan()


def continued(n: arb, x: arb, z: acb) -> arb:
    """A Bessel function's value, which is real at a negative x only for a whole order."""
    return z.real if x >= 0 or n.is_integer() else arb.nan()


def root(x: arb, n: arb) -> arb:
    return (
        x ** (1 / n) if x > 0 else -((-x) ** (1 / n)) if (n / 2 + 0.5).is_integer() else arb.nan()
    )


ARB: dict[str, Callable[..., arb]] = {
    "gamma": arb.gamma,
    "lgamma": log_gamma,
    "digamma": arb.digamma,
    "factorial": lambda x: (x + 1).gamma(),
    "beta": beta,
    "binomial": binomial,
    "gamma_upper": lambda a, x: x.gamma_upper(a),
    "gamma_lower": lambda a, x: x.gamma_lower(a),
    "erf": arb.erf,
    "erfc": arb.erfc,
    "erfinv": arb.erfinv,
    "ei": arb.ei,
    "si": arb.si,
    "ci": arb.ci,
    "zeta": arb.zeta,
    "li2": lambda x: acb(x).polylog(2).real,
    "besselj": lambda n, x: continued(n, x, acb(x).bessel_j(n)),
    "bessely": lambda n, x: x.bessel_y(n),
    "besseli": lambda n, x: continued(n, x, acb(x).bessel_i(n)),
    "besselk": lambda n, x: x.bessel_k(n),
    "airyai": arb.airy_ai,
    "agm": lambda x, y: x.agm(y) if x > 0 else arb.nan(),
    "ellipk": lambda m: real(acb(m).elliptic_k()),
    "ellipe": lambda m: real(acb(m).elliptic_e()),
    "lambertw": arb.lambertw,
    "exp2": lambda x: 2**x,
    "exp10": lambda x: 10**x,
    "rootn": root,
}
WITH_ORDER = {"gamma_upper", "gamma_lower", "besselj", "bessely", "besseli", "besselk"}
WITH_TWO = WITH_ORDER | {"beta", "binomial", "agm", "rootn"}
# Where to look for zeros.
ZEROS = {
    "lgamma": (-8, 3),
    "digamma": (-30, 2),
    "ei": (0.2, 1),
    "ci": (0.3, 300),
    "li2": (10, 15),
    "besselj": (1, 300),
    "bessely": (1, 300),
    "airyai": (-100, -2),
}


def ball(x: Fraction) -> arb:
    return arb(fmpq(x.numerator, x.denominator))


def number(rng: random.Random, digits: int, top: int) -> Fraction:
    """A positive number, mostly below 2^top."""
    size = Fraction(2 ** rng.uniform(-6, top))
    match rng.randrange(8):
        case 0:
            return Fraction(int(size) + 1)
        case 1:
            denominator = rng.choice([2, 2, 3, 4, 6, 10, rng.randrange(2, 1000)])
            return Fraction(int(size * denominator) + 1, denominator)
        case 2:
            gap = Fraction(rng.randrange(1, 1000), 10 ** rng.randrange(3, digits + 30))
            return abs(int(size) + rng.choice([-1, 1]) * gap)
        case 3:
            return size / Fraction(10) ** rng.randrange(digits + 30)
        case 4:
            return size
        case 5:
            return size + Fraction(rng.randrange(10**digits), 10 ** (digits + 3))
        case _:
            return size + Fraction(rng.getrandbits(4 * digits), 2 ** (4 * digits + 10))


def beside_zero(rng: random.Random, name: str, order: list[Fraction], digits: int) -> Fraction:
    """The secant method's guess of a zero, cut to some digits. It need not have converged."""
    ctx.prec = 4 * digits + 200
    start = Fraction(rng.uniform(*ZEROS[name]))
    x, y = ball(start), ball(start + Fraction(1, 100))
    at_x = ARB[name](*map(ball, order), x)
    for _ in range(14):
        at_y = ARB[name](*map(ball, order), y)
        following = y - at_y * (y - x) / (at_y - at_x)
        if not abs(following - y) < 10:
            break
        x, at_x, y = y, at_y, following.mid()
    return Fraction(y.str(rng.randrange(5, digits + 30), radius=False, more=True))


def case(rng: random.Random, name: str, digits: int) -> list[Fraction]:
    def signed(top: int, negative_share: float) -> Fraction:
        return number(rng, digits, top) * (-1 if rng.random() < negative_share else 1)

    top = rng.choice([2, 6, 10, 14, 30])
    is_one_sided = name in WITH_ORDER | {"ci", "agm"}
    last = signed(top, 0.02 if is_one_sided else 0.4)
    first = [signed(min(top, rng.choice([3, 8, 11])), 0.3)] if name in WITH_TWO else []
    if name in WITH_ORDER and rng.random() < 0.2:
        last = abs(first[0]) * Fraction(rng.randrange(80, 125), 100)
    elif name in ZEROS and rng.random() < 0.05:
        first = [Fraction(rng.randrange(20), 3) for _ in first]
        last = beside_zero(rng, name, first, digits)
    elif name == "rootn":
        first, last = [last], Fraction(rng.choice([-1, 1]) * int(2 ** rng.uniform(0, 20)))
    elif name == "erfinv" and abs(last) > 1:
        last = 1 / last if rng.random() < 0.5 else 1 - 1 / last**2
    elif name in ("ellipk", "ellipe") and last > 1:
        last = 1 - 1 / last**2
    elif name == "lambertw" and last < -1:
        last = Fraction("-0.36787944117144232159552377016146") * (1 + 1 / last**3)
    return [*first, last]


def verdict(name: str, arguments: list[Fraction], text: str, digits: int, rounding: str) -> str:
    """Whether the text is the rounded value. "Open" is for a case that Arb cannot decide."""
    length = max(x.numerator.bit_length() + x.denominator.bit_length() for x in arguments)
    result = "refused by both" if text in ("nan", "inf", "-inf") else "open"
    for extra in (30, length + 100, 4 * length + 1000, 8 * length + 12_000):
        ctx.prec = 4 * digits + extra
        value = ARB[name](*map(ball, arguments))
        if result != "open":
            if value.is_finite() and (value.is_zero() or not value.contains(0)):
                # The limit on a result's decimal exponent is 10^15.
                return "past the limit" if abs(value.abs_upper().log()) > 2.3e15 else "different"
            if extra > 30:
                break
            continue
        shown = Decimal(text)
        unit = arb(10) ** (shown.adjusted() + 1 - digits) if shown else arb(0)
        # Toward zero from a power of ten, the next number is ten times nearer.
        inner = unit / 10 if str(shown.as_tuple().digits).strip("(), 0") == "1" else unit
        down, up = (unit, inner) if shown < 0 else (inner, unit)
        share = {"floor": 0.0, "nearest": 0.5, "ceil": 1.0}[rounding]
        least, most = -down * share, up * (1 - share)
        gap = value - arb(text)
        if gap < least or gap > most:
            return "different"
        if gap >= least and gap <= most:
            return "equal"
        # An exact value, or one that hugs its rounding, agrees to the last bit that Arb has.
        if value.rel_accuracy_bits() > 8 * digits + 900:
            return "equal to twice the digits"
    return result


def batch(rng: random.Random, emi: str, name: str, tally: Counter[str]) -> None:
    digits = int(10 ** rng.choice([rng.uniform(0, 2), rng.uniform(1, 2), rng.uniform(1, 3.2)]))
    rounding = rng.choice(["floor", "ceil", "nearest"])
    cases = [case(rng, name, digits) for _ in range(max(3, 300 // (1 + digits // 50) ** 2))]
    lines = [" ".join(map(str, arguments)) for arguments in cases]
    options = ["--digits", str(digits), "--round", rounding]
    run = subprocess.run(
        [emi, name, "-", "--threads", "1", *options],
        input="\n".join(lines),
        capture_output=True,
        text=True,
        check=False,
    )
    for line, arguments, text in zip(lines, cases, run.stdout.split(), strict=True):
        found = verdict(name, arguments, text, digits, rounding)
        tally[found] += 1
        if found == "different":
            print(f"emi {name} {line} {' '.join(options)} gave {text}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("emi")
    parser.add_argument("cases", type=float)
    parser.add_argument("functions", nargs="*", default=list(ARB))
    parser.add_argument("--seed", type=int, default=1)
    settings = parser.parse_args()
    sys.set_int_max_str_digits(0)
    rng = random.Random(settings.seed)
    tally: Counter[str] = Counter()
    while tally.total() < settings.cases:
        for name in settings.functions:
            batch(rng, settings.emi, name, tally)
    print(dict(tally))
    sys.exit(tally["different"] > 0)


if __name__ == "__main__":
    main()
