"""Polynomials and series as text."""

from collections.abc import Iterable
from typing import Any, Literal

from schett.model.series.rings import Polynomial, T, by_unknowns, coefficient_of, terms

Style = Literal["unicode", "plain", "python", "latex"]
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_TIMES = {"unicode": "", "plain": "*", "python": "*", "latex": " "}


def _power(base: str, k: int, style: Style) -> str:
    raised = {"unicode": str(k).translate(_SUPERSCRIPTS), "plain": f"^{k}", "python": f"**{k}", "latex": f"^{{{k}}}"}
    return base if k == 1 else base + raised[style]


def _term(c: Any, factors: list[str], style: Style) -> str:
    size = abs(c)
    number = str(size) if size.q == 1 else rf"\frac{{{size.p}}}{{{size.q}}}" if style == "latex" else f"({size})"
    return ("-" if c < 0 else "") + _TIMES[style].join([number] * (size != 1 or not factors) + factors)


def _sum(parts: Iterable[str], style: Style) -> str:
    text = " + ".join(parts).replace("+ -", "- ") or "0"
    return text.replace("-", "−") if style == "unicode" else text


def written(polynomial: Polynomial, style: Style) -> str:
    names = polynomial.context().names()

    def factors(powers: tuple[int, ...]) -> list[str]:
        each = [_power(name, k, style) for name, k in zip(names, powers, strict=True) if k]
        return each[1:] + each[:1] if len(names) > 3 and powers[0] else each  # the unknown stands last

    return _sum((_term(c, factors(powers), style) for powers, c in terms(polynomial)[::-1]), style)


def by_powers_of_t(polynomial: Polynomial) -> str:
    """For reading beside a paper: each power of t with its coefficient, factored if that is shorter."""
    parts = []
    for n in range(int(polynomial.degrees()[0]), -1, -1):
        if not (part := coefficient_of(polynomial, n) * T**n).is_zero():
            c, factors = part.factor()
            single = [written(f**k, "unicode") for f, k in sorted(factors, key=str) if len(f) == 1]
            sums = [_power(f"({written(f, 'unicode')})", k, "unicode") for f, k in factors if len(f) > 1]
            parts.append(min(written(part, "unicode").replace("−", "-"), _term(c, single + sums, "unicode"), key=len))
    return _sum(parts, "unicode")


def _times(part: Polynomial, factor: str, style: Style) -> str:
    text = written(part, style)
    if not factor:
        return text
    if text in ("1", "-1"):
        return text[:-1] + factor
    return (f"({text})" if len(part) > 1 else text) + _TIMES[style] + factor


def written_series(series: Polynomial, order: int, style: Style) -> str:
    parts = [(coefficient_of(series, n), _power("t", n, style) if n else "") for n in range(order + 1)]
    lines = [_times(part, power, style) for part, power in parts if not part.is_zero()]
    return "\n+ ".join([*lines, f"O({_power('t', order + 1, style)})"]).replace("+ -", "- ")


def written_equation(equation: Polynomial) -> str:
    """One line for each power of the unknown. `parse` reads it back."""
    symbol, parts = equation.context().names()[0], sorted(by_unknowns(equation).items(), reverse=True)
    lines = [_times(part, _power(symbol, k, "plain") if k else "", "plain") for (k,), part in parts]
    return "\n+ ".join(lines).replace("+ -", "- ") + " = 0"
