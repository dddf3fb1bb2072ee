"""Finding conjectures: `identify`, `discover` and `classify`."""

from schett.discovery.classes import Classification, classify
from schett.discovery.discoveries import Discoveries, discover
from schett.discovery.findings import Finding
from schett.discovery.identification import Identification, identify
from schett.discovery.matches import Match
from schett.discovery.scope import Scope

__all__ = [
    "Classification", "Discoveries", "Finding", "Identification", "Match", "Scope", "classify", "discover", "identify",
]  # fmt: skip
