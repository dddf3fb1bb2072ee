"""Taylor coefficients of the Jacobi elliptic function sn, straight from its integral."""

from collections.abc import Callable

from flint import ctx, fmpq, fmpq_series


def taylor(function: Callable[[fmpq_series], fmpq_series], order: int) -> list[fmpq]:
    """The coefficients of a function of u, through uᵒʳᵈᵉʳ."""
    cap, ctx.cap = ctx.cap, order + 2
    try:
        expansion = function(fmpq_series([0, 1]))
        return [expansion[n] for n in range(order + 1)]
    finally:
        ctx.cap = cap


def sn(alpha: int, order: int) -> list[fmpq]:
    """sn(u, α): the inverse of the integral of 1/√((1 − u²)(1 − α²u²)).

    >>> sn(2, 3)
    [0, 1, 0, -5/6]
    """
    return taylor(lambda u: ((1 - u**2) * (1 - alpha**2 * u**2)).rsqrt().integral().reversion(), order)
