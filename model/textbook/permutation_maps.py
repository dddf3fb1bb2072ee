"""The fundamental transformation, stack sorting, Simion and Schmidt's map and the inversion code."""

from itertools import accumulate

from schett.model.bijections import left_peaks, symmetries
from schett.model.declaring import bijection, mapping
from schett.model.families import av123, av132, perm
from schett.model.objects import Permutation
from schett.model.statistics.tally import Tally
from schett.model.textbook.sequence import IntegerSequence
from schett.model.textbook.sequence_families import inversion_sequence


@bijection(perm, perm, "fundamental", result="Fundamental transformation", example="14253", carries={"cycles": "lrmax"})
def fundamental_transformation(p: Permutation) -> Permutation:
    """Foata's first transformation: the cycles in a row, each from its greatest letter, and these in rising order.

    See Foata and Schützenberger, Théorie géométrique des polynômes eulériens (1970).

    >>> print(fundamental_transformation([1, 4, 2, 5, 3]))
    [1,5,3,2,4]
    """
    images, cycles = dict(enumerate(p, 1)), []
    while images:
        greatest, letter = images.popitem()
        cycles.append([greatest])
        while letter != greatest:
            cycles[-1].append(letter)
            letter = images.pop(letter)
    return Permutation([letter for cycle in reversed(cycles) for letter in cycle])


@fundamental_transformation.undone_by
def fundamental_transformation_inverse(p: Permutation) -> Permutation:
    """The permutation whose cycles are the pieces of the word, cut before each left-to-right maximum.

    >>> print(fundamental_transformation_inverse([1, 5, 3, 2, 4]))
    [1,4,2,5,3]
    """
    # A letter goes to the next one, unless that is a new record: then it goes back to the old one.
    images = dict(zip(p, map(min, (*p[1:], p.size), accumulate(p, max)), strict=True))
    return Permutation(map(images.__getitem__, range(1, p.size + 1)))


@mapping(perm)
def stack_sort(p: Permutation) -> Permutation:
    """One pass through a stack that is kept increasing from its top: `s(LnR) = s(L)s(R)n`.

    The algorithm is Knuth's (1968), and the map is West's (1990).

    >>> print(stack_sort([3, 5, 1, 4, 2]))
    [3,1,2,4,5]
    """
    stack, output = list[int](), []
    for letter in p:
        while stack and stack[-1] < letter:
            output.append(stack.pop())
        stack.append(letter)
    return Permutation(output + stack[::-1])


@bijection(av123, av132, "simion_schmidt", result="Simion–Schmidt", example="35142", carries={"lrmin": "lrmin"})
def keep_minima(p: Permutation) -> Permutation:
    """Left-to-right minima stay, and each other letter becomes the least unused one above the minimum.

    It is due to Simion and Schmidt, Restricted permutations (1985). The paper's `η` is its complement.

    >>> print(keep_minima([3, 5, 1, 4, 2]))
    [3,4,1,2,5]
    """
    return symmetries.complement(left_peaks.simion_schmidt.at(symmetries.complement(p)))


@keep_minima.undone_by
def keep_minima_inverse(p: Permutation) -> Permutation:
    """Left-to-right minima stay, and the other letters are put in decreasing order.

    >>> print(keep_minima_inverse([3, 4, 1, 2, 5]))
    [3,5,1,4,2]
    """
    return symmetries.complement(left_peaks.simion_schmidt_inverse.at(symmetries.complement(p)))


@bijection(perm, inversion_sequence, "invcode", result="Inversion code", example="35142", carries={"des": "asc"})
def inversion_code(p: Permutation) -> IntegerSequence:
    """The inversion sequence in which `eᵢ` counts the larger letters left of position `i`.

    See Corteel, Martinez, Savage and Weselcouch (2016). Sage calls it the Lehmer cocode.

    >>> print(inversion_code([3, 5, 1, 4, 2]))
    [0,0,2,1,3]
    """
    earlier, code = Tally(p.size), []
    for i, value in enumerate(p):
        code.append(i - earlier.through(value))
        earlier.add(value, 1)
    return IntegerSequence(code)


@inversion_code.undone_by
def inversion_code_inverse(e: IntegerSequence) -> Permutation:
    """The permutation with `eᵢ` larger letters left of each position `i`.

    >>> print(inversion_code_inverse([0, 0, 2, 1, 3]))
    [3,5,1,4,2]
    """
    unused, values = Tally(e.size), []
    for value in range(1, e.size + 1):
        unused.add(value, 1)
    for i in range(e.size, 0, -1):
        values.append(unused.place_of(i - e[i - 1]))
        unused.add(values[-1], -1)
    return Permutation(values[::-1])
