"""Foata's second transformation."""

from schett.model.declaring import bijection
from schett.model.families import perm
from schett.model.objects import Permutation


def _bump(word: list[int], carried: int, threshold: int) -> int:
    """Each letter on the same side of the threshold as `carried` gives way to the one before. The last comes out."""
    side = carried > threshold
    for i, letter in enumerate(word):
        if (letter > threshold) == side:
            word[i], carried = carried, letter
    return carried


@bijection(perm, perm, "foata", result="Foata", example="14253", carries={"maj": "inv"})
def foata_transformation(p: Permutation) -> Permutation:
    """Foata's second transformation, which turns `maj` into `inv`.

    >>> print(foata_transformation([1, 4, 2, 5, 3]))
    [4,5,1,2,3]
    """
    backwards = list(p[:1])
    for letter in p[1:]:
        first = _bump(rest := backwards[1:], backwards[0], letter)
        backwards = [letter, *rest, first]
    return Permutation(backwards[::-1])


@foata_transformation.undone_by
def foata_transformation_inverse(p: Permutation) -> Permutation:
    """The inverse of Foata's second transformation, which turns `inv` into `maj`.

    >>> print(foata_transformation_inverse([4, 5, 1, 2, 3]))
    [1,4,2,5,3]
    """
    word, backwards = list(p), []
    while len(word) > 1:
        first, *word, letter = word
        word.append(_bump(word, first, letter))
        backwards.append(letter)
    return Permutation(word + backwards[::-1])
