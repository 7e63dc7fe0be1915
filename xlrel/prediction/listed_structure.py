"""What the parts lists themselves say of a product's structure."""

from collections import Counter
from collections.abc import Sequence

from xlrel.bom.assemblies import nesting_of
from xlrel.bom.columns import INDENTED_UNDER
from xlrel.bom.lines import Line
from xlrel.prediction.lists import WITHIN, root_of, within_file


class ListedStructure:
    """`copies` has each assembly's number in its whole list, and `parents` what it is indented under."""

    def __init__(self, lines: Sequence[Line]) -> None:
        stated = dict.fromkeys((line.assembly, line.copies) for line in lines)
        ways = Counter(name for name, _ in stated)
        # Lines that differ in their copies are each counted so, and their assembly once.
        self.copies = {name: copies if ways[name] == 1 else 1 for name, copies in stated}
        self.with_parts = set(self.copies)
        self.parents: dict[str, str] = {}
        for line in {line.assembly: line for line in lines if INDENTED_UNDER in line.kept}.values():
            self._add_nesting(line)

    def _add_nesting(self, line: Line) -> None:
        child = line.assembly
        for name, copies in reversed(nesting_of(line)):
            parent = (
                within_file(root_of(line.assembly), name)
                if WITHIN in line.assembly and WITHIN not in name
                else name
            )
            if parent != child:
                self.copies.setdefault(parent, copies)
                self.parents.setdefault(child, parent)
                child = parent

    def usual_parent(self, name: str) -> str:
        """What it is indented under, or else its file; blank for the product."""
        return self.parents.get(name) or (root_of(name) if WITHIN in name else "")

    def count_in(self, name: str, parent: str) -> int:
        """Its copies in one parent. The list counts those of all the parents that it states."""
        copies, parents = self.copies.get(name, 1), self.copies.get(parent, 1)
        return copies // parents if copies % parents == 0 else copies
