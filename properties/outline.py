"""The paper's results in order, each with a title and the results that its proof uses."""

from typing import NamedTuple


class Result(NamedTuple):
    title: str
    uses: tuple[str, ...] = ()


RESULTS = {
    "Section 1": Result("Runs, peaks, chains and marks"),
    "Classics": Result("Statistics and symmetries that the paper takes as known"),
    "MacMahon–Knuth": Result("Avoiders of length 3 are Catalan"),
    "Robertson–Saracino–Zeilberger": Result("Fixed points on 321- and 132-avoiders"),
    "Elizalde–Pak": Result("Fixed points and excedances together"),
    "Equation (1.1)": Result("Descents on 321-avoiders"),
    "Equation (1.2)": Result("Non-overlapping descents from odd runs"),
    "Theorem 1.1": Result("The distribution of mnd on 231-avoiders"),
    "Problem 1.2": Result("The distribution of mna on 321-avoiders", ("Theorem 1.6", "Equation (1.2)")),
    "Sun": Result("The distribution of X on binary trees"),
    "Definition of sn": Result("The Jacobi elliptic function"),
    "Schett": Result("The Schett polynomials, on sets and multisets"),
    "Dumont": Result("Schett polynomials by left peaks"),
    "Catalan–Schett": Result("The Catalan–Schett polynomials"),
    "Theorem 1.3": Result("Υ turns runs into chains", ("Lemma 2.1", "Lemma 2.2", "Lemma 2.3", "Equation (1.2)")),
    "Callan": Result("The distribution of mark on plane trees"),
    "Theorem 1.4": Result("ϑ turns marks into descents", ("Lemma 2.1", "Lemma 2.17", "Section 2.6")),
    "Theorem 1.5": Result("Ψ keeps left peaks", ("Lemma 2.14", "Lemma 2.16")),
    "After Theorem 1.5": Result("Left peaks and descents of 321-avoiders"),
    "Theorem 1.6": Result("G and M are algebraic", ("Equation (3.7)", "Equation (3.8)")),
    "Section 2.1": Result("Direct sums, and the construction of Υ"),
    "Lemma 2.1": Result("The first letter decomposition"),
    "Lemma 2.2": Result("Υ is a bijection", ("Lemma 2.1", "Section 2.1")),
    "Lemma 2.3": Result("Υ turns initial runs into arms", ("Lemma 2.1", "Section 2.1")),
    "Section 2.2": Result("The maps φ and V"),
    "Theorem 2.4": Result("Θ turns descents into steps", ("Section 2.2",)),
    "Lemma 2.5": Result("231-avoiders are Baxter"),
    "Definition 2.6": Result("Descent tops and bottoms"),
    "Theorem 2.7": Result("Γ is a bijection", ("Definition 2.6",)),
    "Lemma 2.8": Result("Descent bottoms of the inverse", ("Definition 2.6",)),
    "Corollary 2.9": Result("Γ⁻¹∘Θ on 231-avoiders", ("Theorem 2.4", "Lemma 2.5", "Theorem 2.7", "Lemma 2.8")),
    "Section 2.3": Result("The maps τ and ψ"),
    "Lemma 2.10": Result("τ turns left chains into platforms", ("Section 2.3",)),
    "Lemma 2.11": Result("What ψ does to excedances and descents", ("Section 2.3",)),
    "Proposition 2.12": Result("mnd and mne are equidistributed", ("Theorem 1.3", "Lemma 2.10", "Lemma 2.11")),
    "Section 2.4": Result("The maps ϕ and ς"),
    "Theorem 2.13": Result("Φ turns excedances into steps", ("Section 2.4", "Theorem 2.4", "Theorem 1.3")),
    "Section 2.5": Result("The maps η, Ψ_FZ and ψ_FZ"),
    "Lemma 2.14": Result("η keeps left peaks in place", ("Section 2.5",)),
    "Lemma 2.15": Result("Vincular patterns and heights", ("Section 2.5",)),
    "Lemma 2.16": Result("ψ_FZ keeps left peaks", ("Lemma 2.15",)),
    "Section 2.6": Result("The construction of ϑ"),
    "Lemma 2.17": Result("The parity of the first run", ("Section 2.6",)),
    "Problem 2.18": Result("A partner for mark", ("Theorem 1.4",)),
    "Section 3.1": Result("G on Dyck paths", ("Lemma 2.11",)),
    "Lemma 3.1": Result("EO = OE", ("Section 3.1",)),
    "Lemma 3.3": Result("The equations for EE and EO", ("Section 3.1",)),
    "Lemma 3.4": Result("The equation for OO", ("Section 3.1", "Lemma 3.3")),
    "Equation (3.5)": Result("G from its parts", ("Lemma 3.1",)),
    "Lemma 3.5": Result("The system for M", ("Theorem 1.5", "Lemma 2.1")),
    "Equation (3.7)": Result("The quartic for G", ("Lemma 3.3", "Lemma 3.4", "Equation (3.5)")),
    "Equation (3.8)": Result("The sextic for M", ("Lemma 3.5",)),
}
