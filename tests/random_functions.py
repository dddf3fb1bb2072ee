"""Python functions drawn from a grammar. A capital letter stands for a number, truth value, list or statement."""

import re

GRAMMAR = {
    "N": """a ¦ b ¦ c ¦ 1 ¦ 2 ¦ -3 ¦ len(p) ¦ p[0] ¦ p[-1] ¦ 100 ¦ (N + N) ¦ (N - N) ¦ (N * N) ¦ (N // N)
        ¦ (N % N) ¦ (N % 3)
        ¦ (N // -2) ¦ (N ** (N % 4)) ¦ (N << N % 9) ¦ (N >> N % 70) ¦ (N & N) ¦ (N | N) ¦ (N ^ N) ¦ -N ¦ ~N ¦ abs(N)
        ¦ (N * 2**29) ¦ (B + N) ¦ int(B) ¦ L[N] ¦ p[N % 3] ¦ len(L) ¦ sum(L) ¦ max(L) ¦ min(L, default=N) ¦ max(N, N)
        ¦ min(N, N, N) ¦ (N if B else N) ¦ (N or N) ¦ (N and N) ¦ L.index(N) ¦ L.count(N) ¦ int(N / 3) ¦ helper(L, N)
        ¦ sum(N for a in L) ¦ sum(1 for b in L if B) ¦ sum(B for a, c in enumerate(L)) ¦ len(set(L))
        ¦ sum(N for a in range(N % 5) for b in L if B) ¦ max((N for b, c in zip(L, L)), default=0)
        ¦ next((N for c in L if B), -1) ¦ max(L, key=lambda a: N) ¦ sum(N for a, b in combinations(L, 2))
        ¦ sum(N for c, a in pairwise(L)) ¦ ({a: N for a in L}).get(N, 5)""",
    "B": """(a < b) ¦ (p[0] > 2) ¦ (c == 1) ¦ (N < N) ¦ (N >= N) ¦ (N == N) ¦ (N != N) ¦ (N < N <= N) ¦ (not N)
        ¦ (not L) ¦ (B and B) ¦ (B or B) ¦ (B ^ B) ¦ (N in L) ¦ (L == L) ¦ (L < L) ¦ any(B for a in L)
        ¦ all(N for b in L) ¦ (N / 2 > N) ¦ (set(L) <= set(L))""",
    "L": """p ¦ q ¦ p[1:] ¦ p[::-1] ¦ L[N:] ¦ L[:N] ¦ L[N:N:-2] ¦ (L + L) ¦ [N, N] ¦ sorted(L) ¦ [N for a in L if B]
        ¦ [N for c in range(N % 4, -1, -1)] ¦ list(reversed(L)) ¦ ([N] * (N % 3)) ¦ (L if B else L)""",
    "S": """a = N ¦ b += N ¦ c = N ¦ a, b = b, N ¦ q = L ¦ q.append(N) ¦ q[N % 2] = N ¦ p[-1] -= N ¦ c = q.pop()
        ¦ if B:{S} ¦ if B:{S}else:{S} ¦ if B:{c += 1} ¦ if B:{return N} ¦ for a in L[:5]:{S;S}
        ¦ for b in range(N % 4):{S}
        ¦ for c in L[:4]:{S;if B:{break};S}else:{S} ¦ for b, a in enumerate(p[:]):{if B:{S;continue};S}
        ¦ for a, c in combinations(p, 2):{if B:{break};S}
        ¦ k = N % 5;while k > 0 and B:{k -= 1;if B:{continue};a = N}""",
}
_LEAVES = {"N": 10, "B": 3, "L": 4, "S": 3}
_PREAMBLE = """
from itertools import combinations, pairwise
def helper(word, k):
    for place, letter in enumerate(word):
        if letter > k:
            return place
    return -k
"""


def _expanded(text, rng, depth):
    def choice(symbol):
        options = [option.strip() for option in GRAMMAR[symbol[0]].split("¦")]
        return _expanded(
            rng.choice(options if rng.random() < depth else options[: _LEAVES[symbol[0]]]), rng, depth - 0.4
        )

    return re.sub(r"\b[NBLS]\b", choice, text)


def _indented(text):
    lines, depth = [], 0
    for part in re.split(r"((?<=:)\{|;|\}(?!\)))", text):
        depth += {"{": 1, "}": -1}.get(part, 0)
        lines += ["    " * depth + part] * (part not in ("{", "}", ";", ""))
    return "\n".join(lines)


def module_text(rng):
    """It defines `f`."""
    return _PREAMBLE + _indented(
        _expanded("def f(p):{a, b, c, q = p[0], p[-1], 1, p[:2];S;S;return N + a + c}", rng, 1.4)
    )
