"""Rewrites a formula so that formualizer 0.13 gives what Excel gives."""

from collections.abc import Callable
from itertools import pairwise

from xlrel.functions import FUNCTIONS
from xlrel.hosts.recalc import builtins
from xlrel.hosts.recalc.builtins import is_range, may_be_array, takes_single
from xlrel.hosts.recalc.helpers import BLURRED, BLURRED_BEYOND_REPAIR, SCIENTIFIC
from xlrel.hosts.recalc.resolve import Uncalculable
from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area
from xlrel.hosts.xlsx.syntax import Call, Nodes, Ref, text_of

_COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")


def _quoted(text: str) -> Nodes:
    return ['"' + text.replace('"', '""') + '"']


class Rewriter:
    """Our functions and the checks get the task's number first, so that reasons find their cells.

    `one_cell` marks the places where, outside an array formula, a range gives only the cell in the formula's
    own row or column.
    """

    def __init__(self, number: str, extent: Callable[[str], tuple[int, int]]) -> None:
        self.number, self.extent = number, extent

    def text(self, nodes: Nodes, one_cell: bool) -> str:
        text = text_of(self._nodes(nodes, one_cell))
        if one_cell:
            return f"=@({text})" if may_be_array(nodes) else f"={text}"
        return f"=XLREL.KEEP({self.number},{text})"

    def _nodes(self, nodes: Nodes, one_cell: bool) -> Nodes:
        if len(nodes) == 1:
            return [self._node(nodes[0], one_cell)]
        for first, second in pairwise(nodes):
            if not isinstance(first, str) and not isinstance(second, str):
                raise Uncalculable("it intersects ranges or calls a LAMBDA")
        joined = ":" in nodes
        nodes = [self._node(node, one_cell and not joined) for node in nodes]
        if not any(isinstance(node, str) and (node == "&" or node in _COMPARISONS) for node in nodes):
            return nodes
        # Excel compares numbers, and joins them to text, at 15 digits.
        result: Nodes = []
        for side, comparison in _split(nodes, _COMPARISONS):
            if "&" in side:
                for part, joiner in _split(side, ("&",)):
                    result += [*_through("XLREL.TEXT", part), joiner]
            else:
                result += _through("XLREL.ROUND", side)
            result.append(comparison)
        return result

    def _node(self, node: str | Ref | Call, one_cell: bool) -> str | Ref | Call:
        if isinstance(node, Call):
            return self._call(node, one_cell)
        return Call("", [["@", node]]) if one_cell and is_range(node) else node

    def _bounded(self, argument: Nodes) -> Nodes:
        """The engine would trim each whole column to its own length, and then the ranges would not match."""
        if len(argument) == 1 and isinstance(reference := argument[0], Ref):
            top, left, bottom, right = reference.area
            if bottom == LAST_ROW or right == LAST_COLUMN:
                rows, columns = self.extent(reference.sheet)
                return [
                    Ref(
                        reference.sheet,
                        Area(top, left, min(bottom, max(rows, top)), min(right, max(columns, left))),
                    )
                ]
        return argument

    def _call(self, call: Call, one_cell: bool) -> str | Call:
        name = builtins.short_name(call.name)
        if not name and len(call.arguments) > 1:
            raise Uncalculable("it joins ranges with a comma")
        if name == "LAMBDA":
            raise Uncalculable("it uses LAMBDA")
        arguments = [
            self._nodes(argument, one_cell and (name in builtins.PASSING or takes_single(name, at)))
            for at, argument in enumerate(call.arguments)
        ]
        if name in FUNCTIONS:
            # The engine would pass a skipped argument as 0.
            return Call(
                name, [[self.number], *(self._bounded(a) or ['""'] for a in arguments if arguments != [[]])]
            )
        if name == "SINGLE":
            return Call("", [["@", Call("", arguments)]])
        arrays = [at for at, argument in enumerate(call.arguments) if may_be_array(argument)]
        if arrays and not builtins.is_known(name):
            return self._checked(name, [Call(call.name, arguments)], [arguments[at] for at in arrays])
        if name == "TEXT" and len(arguments) == 2 and SCIENTIFIC.fullmatch(text_of(arguments[1]).strip('"')):
            return Call("XLREL.SCIENTIFIC", arguments)
        if name in ("INDIRECT", "TEXT"):
            at = int(name == "TEXT")
            arguments[at : at + 1] = [
                [self._checked(name, argument, [argument])] for argument in arguments[at : at + 1]
            ]
        result = _unblurred(name, Call(call.name, arguments), self._bounded)
        if over_arrays := [
            at
            for at in arrays
            if takes_single(name, at) and not (one_cell and all(map(_is_flat, call.arguments[at])))
        ]:
            each = Call("XLREL.EACH", [_quoted(call.name), *map(self._bounded, arguments)])
            sure = any(is_range(node) for at in over_arrays for node in call.arguments[at])
            watched = [self._bounded(arguments[at]) for at in over_arrays]
            result = (
                each
                if sure or name not in ("INDEX", "XLOOKUP", "CHOOSE")
                else Call("IF", [[Call("XLREL.MANY", watched)], [each], [result]])
            )
        return self._checked(name, [result], arguments) if name in BLURRED_BEYOND_REPAIR else result

    def _checked(self, name: str, result: Nodes, watched: list[Nodes]) -> Call:
        return Call("XLREL.CHECK", [[self.number], _quoted(name), result, *filter(None, watched)])


def _is_flat(node: str | Ref | Call) -> bool:
    return isinstance(node, Ref) or not may_be_array([node])


def _unblurred(name: str, call: Call, bounded: Callable[[Nodes], Nodes]) -> Call:
    """A lookup of a tiny number runs on magnified numbers; any other stays as it is, and fast."""
    if name not in BLURRED or len(call.arguments) < 2:
        return call
    magnified, returns_one = BLURRED[name]
    exact = Call(
        call.name,
        [[Call("XLREL.UP", [bounded(a)])] if at in magnified else a for at, a in enumerate(call.arguments)],
    )
    branches = [
        Call("XLREL.TINY", call.arguments[:1]),
        Call("XLREL.DOWN", [[exact]]) if returns_one else exact,
        call,
    ]
    return Call("IF", [[branch] for branch in branches])


def _split(nodes: Nodes, operators: tuple[str, ...]) -> list[tuple[Nodes, str]]:
    """The runs between the operators, each with the operator after it."""
    parts: list[tuple[Nodes, str]] = [([], "")]
    for node in nodes:
        if isinstance(node, str) and node in operators:
            parts[-1:] = [(parts[-1][0], node), ([], "")]
        else:
            parts[-1][0].append(node)
    return parts


def _through(helper: str, nodes: Nodes) -> Nodes:
    """A lone constant needs no help, and whole ranges would be too slow to pass through Python."""
    constant = len(nodes) < 2 and all(isinstance(node, str) and node[0] in '"0123456789' for node in nodes)
    return nodes if constant or any(map(is_range, nodes)) else [Call(helper, [nodes])]
