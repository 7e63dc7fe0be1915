"""What a designator says about a part.

data/prefixes.csv gives, for `prefixes` parted by spaces, their `votes` (see `clues.votes`) and the `source`
of the convention.
"""

from functools import cache, lru_cache

from xlrel.bom.designators import prefix_of
from xlrel.parts.clues import Clue, all_scaled, votes
from xlrel.parts.wording import of_words
from xlrel.vocabulary.words import data_rows

_WORD_TRUST = 0.6  # Chosen. A word in a designator counts for less than one in a description.


@cache
def _by_prefix() -> dict[str, tuple[Clue, ...]]:
    clues = {}
    for row in data_rows(__package__, "data/prefixes.csv"):
        for prefix in row["prefixes"].split():
            clues[prefix] = votes(row["votes"], f"designator {prefix}", detail=0)
    return clues


@lru_cache(maxsize=1024)
def of_designator(letters: str) -> tuple[str, tuple[Clue, ...]]:
    """Find the prefix and the clues of a designator, given without its number.

    One that is no known prefix, such as LAN_CON, may describe its part in words.

    >>> prefix, clues = of_designator("fb")
    >>> prefix, clues[0].target.kind
    ('FB', 'ferrite bead')
    """
    prefix = prefix_of(f"{letters}1")
    clues = _by_prefix().get(prefix, ())
    if letters.upper() not in _by_prefix():
        clues += all_scaled(of_words(letters), _WORD_TRUST)
    return prefix, clues
