"""Sage's own statistics, maps and families, under this project's names.

It needs passagemath-combinat and passagemath-graphs; --interpreter names the Python that has them.
"""

import sage.all__sagemath_combinat
import sage.all__sagemath_graphs  # noqa: F401
from sage.combinat.baxter_permutations import BaxterPermutations
from sage.combinat.binary_tree import BinaryTree
from sage.combinat.derangements import Derangements
from sage.combinat.dyck_word import DyckWord
from sage.combinat.parking_functions import ParkingFunctions
from sage.combinat.permutation import Permutation, from_lehmer_cocode
from sage.combinat.set_partition import SetPartition, SetPartitions

Tree = list | None


def _plain(tree: BinaryTree) -> Tree:
    return None if tree.is_empty() else [_plain(branch) for branch in tree]


def _word(path: str) -> DyckWord:
    return DyckWord([int(step == "E") for step in path])


def _steps(word: DyckWord) -> str:
    return "".join("NE"[step] for step in word)


def DES(p: list[int]) -> list[int]:
    return Permutation(p).descents()


def AR(p: list[int]) -> list[int]:
    return [len(run) for run in Permutation(p).runs()]


def lis(p: list[int]) -> int:
    return Permutation(p).longest_increasing_subsequence_length()


def varphi(p: list[int]) -> Tree:
    return _plain(Permutation(p).increasing_tree_shape(max))


def tau(tree: Tree) -> str:
    return _steps(BinaryTree(tree).to_dyck_word("1L0R"))


def list_baxter(n: int) -> list[Permutation]:
    return list(BaxterPermutations(n))


# The textbook's names, for --spec classics. Sage has no `asc`, `den` or `depth`.


def pk(p: list[int]) -> int:
    return Permutation(p).number_of_peaks()


def val(p: list[int]) -> int:
    return Permutation(p).complement().number_of_peaks()


def rlmax(p: list[int]) -> int:
    return Permutation(p).number_of_saliances()


def lrmax(p: list[int]) -> int:
    return Permutation(p).reverse().number_of_saliances()


def rlmin(p: list[int]) -> int:
    return Permutation(p).complement().number_of_saliances()


def lrmin(p: list[int]) -> int:
    return Permutation(p).reverse().complement().number_of_saliances()


def foata(p: list[int]) -> Permutation:
    return Permutation(p).foata_bijection()


def foata_inv(p: list[int]) -> Permutation:
    return Permutation(p).foata_bijection_inverse()


def fundamental(p: list[int]) -> Permutation:
    return Permutation(p).fundamental_transformation()


def fundamental_inv(p: list[int]) -> Permutation:
    return Permutation(p).fundamental_transformation_inverse()


def stack_sort(p: list[int]) -> Permutation:
    return Permutation(p).stack_sort()


def simion_schmidt(p: list[int]) -> Permutation:
    return Permutation(p).simion_schmidt([1, 3, 2])


def simion_schmidt_inv(p: list[int]) -> Permutation:
    return Permutation(p).simion_schmidt([1, 2, 3])


def invcode(p: list[int]) -> list[int]:
    return Permutation(p).to_lehmer_cocode()


def invcode_inv(e: list[int]) -> Permutation:
    return from_lehmer_cocode(e)


def area(path: str) -> int:
    return _word(path).area()


def dinv(path: str) -> int:
    return _word(path).dinv()


def bounce(path: str) -> int:
    return _word(path).bounce()


def height(path: str) -> int:
    return _word(path).height()


def returns(path: str) -> int:
    return _word(path).number_of_touch_points()


def zeta(path: str) -> str:
    return _steps(_word(path).area_dinv_to_bounce_area_map())


def zeta_inv(path: str) -> str:
    return _steps(_word(path).bounce_area_to_area_dinv_map())


def blocks(s: list[list[int]]) -> int:
    return len(SetPartition(s))


def list_derangement(n: int) -> list[list[int]]:
    return [list(p) for p in Derangements(n)]


def list_parking_function(n: int) -> list[list[int]]:
    return [list(e) for e in ParkingFunctions(n)]


def list_set_partition(n: int) -> list[list[list[int]]]:
    return [sorted(map(sorted, s)) for s in SetPartitions(n)]
