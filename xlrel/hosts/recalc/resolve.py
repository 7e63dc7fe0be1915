"""Turns a stored formula into one with nothing but A1 references, which either engine can take."""

import re
from dataclasses import dataclass, field

from xlrel import limits
from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, parse_area, shifted
from xlrel.hosts.xlsx.book import DATA_TABLE, PLAIN, Book, Formula, Sheet
from xlrel.hosts.xlsx.syntax import Call, Nodes, Operand, Ref, mapped, parse, split_sheet
from xlrel.hosts.xlsx.table_references import TableReference, find_table_reference

_ROW_ANCHOR = re.compile(r"(\$?)\d+")
SPILL_OF = "_XLFN.ANCHORARRAY"


class Uncalculable(Exception):
    """The engine cannot give this formula's true value."""


@dataclass(slots=True, eq=False)
class Task:
    """A formula, what it reads and calls, and why it cannot be calculated, if it cannot.

    Filled down for up to `fill_rows` rows, it resolves to the same tree with the moving references moved.
    The tasks of those rows are `filled_from` it, and share its tree and references.
    """

    formula: Formula
    tree: Nodes = field(default_factory=list)
    references: list[Ref] = field(default_factory=list)
    calls: set[str] = field(default_factory=set)
    unknown_names: list[str] = field(default_factory=list)
    joins_ranges: bool = False
    refusal: str = ""
    fill_rows: int = 0
    filled_from: "Task | None" = None

    @property
    def rows_filled(self) -> int:
        return self.formula.cell[0] - self.filled_from.formula.cell[0] if self.filled_from else 0

    @property
    def nodes(self) -> Nodes:
        down = self.rows_filled
        return mapped(self.tree, lambda n: n.moved(down) if isinstance(n, Ref) else n) if down else self.tree

    @property
    def reads(self) -> list[Ref]:
        down = self.rows_filled
        return [reference.moved(down) for reference in self.references] if down else self.references

    def filled_to(self, formula: Formula) -> "Task":
        shared = (self.tree, self.references, self.calls, self.unknown_names, self.joins_ranges)
        return Task(formula, *shared, filled_from=self)


def _corner(node: str | Ref | Call) -> Ref | None:
    """The cell that INDEX(range, row, [column]) names, where all three are written out."""
    if (
        isinstance(node, Call)
        and node.name == "INDEX"
        and all(len(argument) == 1 for argument in node.arguments)
    ):
        whole, *places = (argument[0] for argument in node.arguments)
        if isinstance(whole, Ref) and all(isinstance(p, str) and p.isdigit() and int(p) for p in places):
            steps = [int(str(place)) - 1 for place in places] + [0] * (
                len(places) == 1 == whole.area.shape[1]
            )
            if len(steps) == 2 and all(
                step < size for step, size in zip(steps, whole.area.shape, strict=True)
            ):
                row, column = whole.area.top + steps[0], whole.area.left + steps[1]
                return Ref(whole.sheet, Area(row, column, row, column))
    return node if isinstance(node, Ref) else None


class _Resolver:
    def __init__(self, book: Book, task: Task) -> None:
        self.book, self.task, self.room = book, task, limits.FORMULA_LENGTH.most

    def resolve(self, text: str, shift: tuple[int, int], depth: int = 0) -> Nodes:
        self.room -= len(text)
        if self.room < 0 or depth > limits.NESTING.most:
            raise Uncalculable(limits.FORMULA_LENGTH.message("it") + ", or a name refers to itself")
        try:
            nodes = parse(text)
        except ValueError as error:
            raise Uncalculable(f"the formula cannot be read: {error}") from error
        return self._nodes(nodes, shift, depth)

    def _nodes(self, nodes: Nodes, shift: tuple[int, int], depth: int) -> Nodes:
        result: Nodes = []
        for node in nodes:
            if isinstance(node, Call):
                if "!" in node.name:
                    raise Uncalculable(f"it calls {node.name} in another workbook")
                self.task.calls.add(node.name)
                node = Call(node.name, [self._nodes(argument, shift, depth) for argument in node.arguments])
            elif isinstance(node, Operand):
                node = self._operand(node, shift, depth)
            elif node == "#" and result:
                node = Call(SPILL_OF, [[result.pop()]])
                self.task.calls.add(SPILL_OF)
            if (
                result[-1:] == [":"]
                and len(result) > 1
                and (a := _corner(result[-2]))
                and (b := _corner(node))
                and a.sheet == b.sheet
            ):
                del result[-2:]
                node = Ref(
                    a.sheet, Area(*map(min, a.area[:2], b.area[:2]), *map(max, a.area[2:], b.area[2:]))
                )
                self.task.references.append(node)
                self._fills_at_most(0)
            result.append(node)
        self.task.joins_ranges |= ":" in result
        return result

    def _fills_at_most(self, rows: int) -> None:
        self.task.fill_rows = min(self.task.fill_rows, rows)

    def _read(self, sheet: Sheet, area: Area | None, moves: bool = False) -> str | Ref:
        if area is None:
            return "#REF!"
        if moves:
            # A range that reaches the sheet's edge is cut to the used part, and so is treated apart.
            self._fills_at_most(LAST_ROW - 1 - area.bottom if area.right < LAST_COLUMN else 0)
        self.task.references.append(reference := Ref(sheet.name, area, moves))
        return reference

    def _read_table(self, reference: TableReference, is_named: bool) -> str | Ref:
        table, row = reference.table, self.task.formula.cell[0]
        area = reference.area(row)
        moves = area is not None and reference.bands == ["#This Row"]
        if "#This Row" in reference.bands or not is_named:
            self._fills_at_most(table.area.bottom - table.totals_rows - row if moves else 0)
        return self._read(table.sheet, area, moves)

    def _operand(self, text: str, shift: tuple[int, int], depth: int) -> str | Ref | Call:
        formula = self.task.formula
        owner, local = split_sheet(text)
        if owner is not None and "[" in (owner := owner.removeprefix("[0]")):
            raise Uncalculable(f"it links to another workbook: {text}")
        if owner and "!" in local and ":" in local:
            local = re.sub(r":.*!", ":", local)
            self._fills_at_most(0)
        if area := parse_area(local):
            area = parse_area(shifted(local, *shift)) if any(shift) else area
            anchors = set(_ROW_ANCHOR.findall(local))
            if len(anchors) > 1:
                self._fills_at_most(0)
            if owner and ":" in owner:
                self._fills_at_most(0)
                return self._span(owner, area)
            sheet = self.book.by_name.get(owner.casefold()) if owner else formula.sheet
            return self._read(sheet, area, "" in anchors) if sheet else "#REF!"
        if ":" in local and "[" not in local:
            first, last = local.split(":", 1)
            self._fills_at_most(0)
            return Call(
                "",
                [self._nodes([Operand(text.removesuffix(local) + first), ":", Operand(last)], shift, depth)],
            )
        if in_table := find_table_reference(self.book, local, formula):
            return self._read_table(in_table, is_named=not local.startswith("["))
        for scope in ((owner or formula.sheet.name).casefold(), None):
            if (scope, local.casefold()) in self.book.names:
                # A name's relative references are stored as seen from A1.
                here = (formula.cell[0] - 1, formula.cell[1] - 1)
                nodes = self.resolve(
                    self.book.names[scope, local.casefold()].removeprefix("="), here, depth + 1
                )
                return nodes[0] if len(nodes) == 1 else Call("", [nodes])
        if "#REF!" in text:
            return "#REF!"
        if not local.lower().startswith("_xlpm."):
            self.task.unknown_names.append(text)
        return "#NAME?" if "[" in local or owner else str(text)

    def _span(self, owner: str, area: Area | None) -> str:
        """A reference across several sheets, written out as one argument for each."""
        ends = [self.book.by_name.get(name.casefold()) for name in owner.split(":")]
        places = [self.book.sheets.index(sheet) for sheet in ends if sheet]
        if len(places) != 2:
            return "#REF!"
        return ",".join(
            str(self._read(sheet, area)) for sheet in self.book.sheets[min(places) : max(places) + 1]
        )


def resolve(book: Book, formula: Formula) -> Task:
    task = Task(formula, fill_rows=LAST_ROW)
    try:
        if formula.kind == DATA_TABLE:
            raise Uncalculable("it is a what-if data table")
        shift = (formula.cell[0] - formula.origin[0], formula.cell[1] - formula.origin[1])
        task.tree = _Resolver(book, task).resolve(formula.text, shift)
    except Uncalculable as refusal:
        task.refusal = str(refusal)
    except RecursionError:
        task.refusal = "it is nested too deeply"
    task.calls.discard("")
    if task.refusal or formula.kind != PLAIN or SPILL_OF in task.calls:
        task.fill_rows = 0
    return task
