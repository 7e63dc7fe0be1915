"""The conditions of events and of the criterion, evaluated over many histories at once."""

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from xlrel import limits
from xlrel.errors import VALUE, InputError
from xlrel.text import show

FAIL = 0
NAME = r"\w+(?:[ .]\w+|-\w+)*"
_TOKEN = re.compile(rf"->|{NAME}|\S")
Entered = Mapping[tuple[int, int], np.ndarray]


class Condition(NamedTuple):
    """`operands` are conditions, or a node and a state for "in" and "enters"."""

    operation: str
    operands: tuple[Any, ...]
    least: int = 0

    def holds(self, states: np.ndarray, entered: Entered) -> Any:
        """A mask over the histories, or None for a quick "in none of them"."""
        if self.operation == "in":
            return states[self.operands[0]] == self.operands[1]
        if self.operation == "enters":
            return entered.get(self.operands)
        if self.operation == "not":
            inner = self.operands[0].holds(states, entered)
            return np.ones(states.shape[1], dtype=bool) if inner is None else ~inner
        masks = []
        for operand in self.operands:
            mask = operand.holds(states, entered)
            if mask is not None:
                masks.append(mask)
            elif self.least == len(self.operands):
                return None
        if len(masks) < self.least:
            return None
        if self.least in (1, len(masks)):
            return reduce(operator.or_ if self.least == 1 else operator.and_, masks)
        return np.sum(masks, axis=0, dtype=np.int16) >= self.least

    def may_be(self, truth: bool, reachable: Sequence[set[int]]) -> bool:
        """False only if no choice among each node's reachable states gives the criterion that value."""
        if self.operation == "in":
            node, state = self.operands
            return state in reachable[node] if truth else reachable[node] != {state}
        if self.operation == "not":
            return self.operands[0].may_be(not truth, reachable)
        able = sum(operand.may_be(truth, reachable) for operand in self.operands)
        return able >= (self.least if truth else len(self.operands) - self.least + 1)


class ConditionParser:
    """`locate(node, state)` turns names into numbers, and refuses unknown ones."""

    def __init__(
        self, text: str, locate: Callable[[str, str], tuple[int, int]], allow_entering: bool
    ) -> None:
        limits.TEXT_LENGTH.check(len(text), "the condition")
        self.text, self.locate, self.allow_entering = text, locate, allow_entering
        self.tokens = ["", *reversed(_TOKEN.findall(text.replace("→", "->")))]

    def parse(self) -> Condition:
        condition = self._joined("|", 1)
        self._expect("")
        return condition

    def _fail(self, wanted: str, found: str) -> InputError:
        return InputError(
            f"{show(self.text)} has {show(found) if found else 'nothing'} where {wanted} should be", VALUE
        )

    def _take(self, *options: str) -> bool:
        found = self.tokens[-1] in options
        if found:
            self.tokens.pop()
        return found

    def _expect(self, token: str) -> None:
        if not self._take(token):
            raise self._fail(show(token) if token else "&, | or the end", self.tokens[-1])

    def _name(self) -> str:
        if not re.match(r"\w", self.tokens[-1]):
            raise self._fail("a name", self.tokens[-1])
        return self.tokens.pop()

    def _joined(self, sign: str, depth: int) -> Condition:
        operands: list[Condition] = []
        while not operands or self._take(sign):
            operands.append(self._joined("&", depth) if sign == "|" else self._single(depth))
        if len(operands) == 1:
            return operands[0]
        return Condition("count", tuple(operands), 1 if sign == "|" else len(operands))

    def _single(self, depth: int) -> Condition:
        limits.NESTING.check(depth, "the condition")
        if self._take("!"):
            return Condition("not", (self._single(depth + 1),))
        if self._take("("):
            inner = self._joined("|", depth + 1)
            self._expect(")")
            return inner
        entering = self._take("->")
        if entering and not self.allow_entering:
            raise InputError("-> is true only for an instant, so it belongs in events", VALUE)
        name = self._name()
        if not entering and name.lower() == "atleast" and self._take("("):
            return self._at_least(depth + 1)
        if entering:
            self._expect(":")
            return Condition("enters", self.locate(name, self._name()))
        if self._take(":"):
            return Condition("in", self.locate(name, self._name()))
        return Condition("not", (Condition("in", self.locate(name, "Fail")),))

    def _at_least(self, depth: int) -> Condition:
        least, operands = self._name(), []
        while self._take(",", ";"):
            operands.append(self._joined("|", depth))
        self._expect(")")
        if not (re.fullmatch("[0-9]{1,5}", least) and 1 <= int(least) <= len(operands)):
            raise InputError(f"atleast asks for {show(least)} of {len(operands)} conditions", VALUE)
        return Condition("count", tuple(operands), int(least))
