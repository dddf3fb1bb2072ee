"""The series from their functional equations, with x and y taken from any ring."""

from collections.abc import Callable
from math import factorial
from typing import Any

from schett.model.series.lazy import Lazy, t

System = Callable[[Any, Any], dict[str, Lazy]]


def runs_system(x: Any, y: Any) -> dict[str, Lazy]:
    """Equations (3.2), (3.3) as corrected, (3.4) and (3.5).

    Their divisions vanish once the zigzags, and the weights of the first and last parts, are taken out:
    EE = y·even + y²P, EO = OE = xyQ and OO = x·odd + x²R. So x or y may be 0.
    """
    P, Q, R, odd = Lazy(), Lazy(), Lazy(), Lazy()
    even = t(odd)
    odd.define(t(1 + even))
    U, V = 1 + even + Q * x + R * y, 1 + even + P * y + Q * x
    W, Z = odd + Q * y + R * x, odd + P * x + Q * y
    P.define(t(Q + (Q - t(P)) * V + (R - t(Q)) * Z))
    Q.define(t(R + (Q - t(P)) * W + (R - t(Q)) * U))
    R.define(t(Q + (t(U) + Q - t(R)) * U + (t(Z) + P - t(Q)) * W))
    EE, EO, OO = even * y + P * (y * y), Q * (x * y), odd * x + R * (x * x)
    per_run = even + odd + (P + Q * 2 + R) * x  # G/x, where y = x
    return {"G": EE + EO * 2 + OO, "EE": EE, "EO": EO, "OE": EO, "OO": OO, "G/x": per_run}


def descents_from_runs(x: Any, y: Any) -> dict[str, Lazy]:
    """A = G(t, x, x)/x, since there is one more ascending run than there are descents."""
    runs = runs_system(x, x)
    return {"A": runs["G/x"], "G": runs["G"]}


def peaks_system(x: Any, y: Any) -> dict[str, Lazy]:
    """System (3.6), together with its copy in which x and y change places, whose names are in lower case."""
    ours, swapped = ({name: Lazy() for name in ("LE", "LO", "E", "O")} for _ in range(2))
    for system, mirror, even, odd in ((ours, swapped, x, y), (swapped, ours, y, x)):
        LE, LO, E, O = system.values()  # noqa: E741
        even_to_even, even_to_odd = O * (1 + LE), O * LO
        odd_to_even, odd_to_odd = E * mirror["LO"], E * (1 + mirror["LE"])
        LE.define(t(even_to_even * even + mirror["LO"] + odd_to_even * odd))
        LO.define(t(even_to_odd * even + 1 + mirror["LE"] + odd_to_odd * odd))
        E.define(t(even_to_even + mirror["LO"] + odd_to_even))
        O.define(t(even_to_odd + 1 + mirror["LE"] + odd_to_odd))
    return {"M": ours["LE"] + ours["LO"], **ours, **{name.lower(): each for name, each in swapped.items()}}


def descents_system(x: Any, y: Any) -> dict[str, Lazy]:
    """Equation (1.1) for descents, which is A = (t + (x − 1)t²)(1 + A)²."""
    A = Lazy()
    square = (1 + A) * (1 + A)
    A.define(t(square + t(square) * (x - 1)))
    return {"A": A}


def catalan_schett_system(x: Any, y: Any) -> dict[str, Lazy]:
    """A recursion for Cₙ(x, y), which the paper does not give.

    L counts what can hang on the left of a node, with the weight of that node's left chain, and R
    likewise. Below the node the chain ends (x), or has one more node (tR), or two more and goes on (t²R²L).
    """
    L, R = Lazy(), Lazy()
    both = L * R
    L.define(t(R + t(R * both)) + x)
    R.define(t(L + t(L * both)) + y)
    return {"C": 1 + t(both)}


def schett_system(x: Any, y: Any) -> dict[str, Lazy]:
    """Schett's operator is d/dt along X′ = YZ, Y′ = XZ, Z′ = XY. So Sₙ is n!·[tⁿ]X, starting from (1, x, y)."""
    one = x * 0 + 1

    def integral(start: Any, rate: Lazy) -> Lazy:
        return Lazy(lambda n: one * rate[n - 1] / n if n else start)

    X, Y, Z = Lazy(), Lazy(), Lazy()
    X.define(integral(one, Y * Z))
    Y.define(integral(x, X * Z))
    Z.define(integral(y, X * Y))
    return {"S": Lazy(lambda n: X[n] * factorial(n))}
