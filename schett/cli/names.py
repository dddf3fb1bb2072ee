"""The command `names`."""

from argparse import Namespace

from schett.model import FAMILIES, OPERATIONS
from schett.model.notation.data import noun, to_json
from schett.model.operations import Bijection


def names(options: Namespace) -> int:
    from schett.expressions.typing_rules import BUILT_IN
    from schett.model.series import SERIES

    rows = [(name, "families", each.description) for name, each in FAMILIES.items()]
    rows.append(("av…", "families", "permutations that avoid any patterns, as in av1324 or av2413_3142"))
    for symbol, each in OPERATIONS.items():
        group = "maps" if each.returns is each.domain.kind else f"statistics of a {noun(each.domain.kind)}"
        if isinstance(each, Bijection):
            rows.append((symbol, "maps", f"{each.domain} → {each.codomain}. {each.definition}"))
        else:
            rows.append((symbol, group, each.definition))
    rows += [(name, "in expressions", definition) for name, definition in BUILT_IN.items()]
    rows += [(name, "series", each.description) for name, each in SERIES.items()]
    if options.json:
        print(to_json([{"name": name, "kind": kind, "definition": text.replace("`", "")} for name, kind, text in rows]))
        return 0
    for group in dict.fromkeys(kind for _, kind, _ in rows):
        print(group[0].upper() + group[1:])
        print("".join(f"  {name:<16}{text.replace('`', '')}\n" for name, kind, text in rows if kind == group))
    return 0
