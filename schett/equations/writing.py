"""Polynomials and series as text."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from schett.model.series.rings import Polynomial, T, by_powers, by_unknowns, terms

Style = Literal["unicode", "plain", "python", "latex"]
_FACTORED_DEGREE = 300
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_TIMES = {"unicode": "", "plain": "*", "python": "*", "latex": " "}


def _power(base: str, k: int, style: Style) -> str:
    raised = {"unicode": str(k).translate(_SUPERSCRIPTS), "plain": f"^{k}", "python": f"**{k}", "latex": f"^{{{k}}}"}
    return base if k == 1 else base + raised[style]


def _term(c: Any, factors: list[str], style: Style) -> str:
    size = abs(c)
    number = str(size) if size.q == 1 else rf"\frac{{{size.p}}}{{{size.q}}}" if style == "latex" else f"({size})"
    return ("-" if c < 0 else "") + _TIMES[style].join([number] * (size != 1 or not factors) + factors)


def written_sum(parts: Iterable[str], style: Style) -> str:
    text = " + ".join(parts).replace("+ -", "- ") or "0"
    return text.replace("-", "−") if style == "unicode" else text


def written(polynomial: Polynomial, style: Style, names: Sequence[str] = ()) -> str:
    """`names` ends with those for t, x and y, and replaces as many of the polynomial's own."""
    own = polynomial.context().names()
    names = [*own, *names][: max(len(own) - len(names), 0)] + list(names[-len(own) :])

    def factors(powers: tuple[int, ...]) -> list[str]:
        each = list(zip(names, powers, strict=True))
        return [_power(name, k, style) for name, k in each[-3:] + each[:-3] if k]  # the unknowns stand last

    return written_sum((_term(c, factors(powers), style) for powers, c in terms(polynomial)[::-1]), style)


def by_powers_of_t(polynomial: Polynomial, names: Sequence[str] = ()) -> str:
    """For reading beside a paper: each power of t with its coefficient, factored if that is shorter."""

    def shortest(part: Polynomial, n: int) -> str:
        expanded = written(part * T**n, "unicode", names).replace("−", "-")
        if part.total_degree() > _FACTORED_DEGREE:
            return expanded
        c, factors = part.factor()
        single = [written(f**k, "unicode", names) for f, k in [(T, n), *sorted(factors, key=str)] if k and len(f) == 1]
        sums = [_power(f"({written(f, 'unicode', names)})", k, "unicode") for f, k in factors if len(f) > 1]
        return min(expanded, _term(c, single + sums, "unicode"), key=len)

    return written_sum((shortest(part, n) for n, part in reversed(by_powers(polynomial).items())), "unicode")


def written_times(part: Polynomial, factor: str, style: Style, names: Sequence[str] = ()) -> str:
    text = written(part, style, names)
    if not factor:
        return text
    if text in ("1", "-1"):
        return text[:-1] + factor
    return (f"({text})" if len(part) > 1 else text) + _TIMES[style] + factor


def written_series(series: Polynomial, order: int, style: Style) -> str:
    parts = [(part, _power("t", n, style) if n else "") for n, part in by_powers(series).items() if n <= order]
    lines = [written_times(part, power, style) for part, power in parts]
    return "\n+ ".join([*lines, f"O({_power('t', order + 1, style)})"]).replace("+ -", "- ")


def written_equation(equation: Polynomial, names: Sequence[str] = ()) -> str:
    """One line for each power of the unknown. `parse` reads it back."""
    unknowns, lines = (names or equation.context().names())[:-3], []
    for powers, part in sorted(by_unknowns(equation).items(), reverse=True):
        product = "*".join(_power(name, k, "plain") for name, k in zip(unknowns, powers, strict=True) if k)
        lines.append(written_times(part, product, "plain", names))
    return "\n+ ".join(lines).replace("+ -", "- ") + " = 0"
