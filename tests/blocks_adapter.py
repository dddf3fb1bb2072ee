"""The block code as plain functions, each on a block of one object."""

from functools import partial

from schett.model import OPERATIONS, from_data, to_data
from schett.sweeps.blocks.statistics import STATISTICS
from schett.sweeps.blocks.tables import block
from schett.sweeps.blocks.tally import keys_of


def _on_a_block(symbol, data):
    family = OPERATIONS[symbol].domain
    member = from_data(family.kind, data)
    if not member.size:  # sweeps leave size 0 to the model
        return to_data(OPERATIONS[symbol](member))
    rank = family.rank(member)
    keys, decode = keys_of(STATISTICS[symbol](block(family.name, member.size, rank, rank + 1)))
    return to_data(decode(*(key.item() for key in keys)))


globals().update({symbol: partial(_on_a_block, symbol) for symbol in STATISTICS})
