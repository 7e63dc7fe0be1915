"""What recalc and simulate print when they are done."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from xlrel.cli.output import say

if TYPE_CHECKING:
    from xlrel.hosts.recalc.workbook import Recalculated


def _listed(places: Sequence[str], most: int) -> str:
    more = f" and {len(places) - most} more" if len(places) > most else ""
    return ", ".join(places[:most]) + more


def _say_sources(done: "Recalculated") -> None:
    """Where values came from, if not from the embedded engine alone."""
    by_calc = [f"{f.sheet.name}!{f.area}" for f, result in done.results.items() if result.by_calc]
    if by_calc:
        say(f"Handed over to LibreOffice, and calculated there: {_listed(by_calc, 20)}.")
    for file, count in Counter(r.linked_file for r in done.results.values() if r.linked_file).items():
        say(f"The linked workbook {file} was not opened; formulas using its values kept here: {count}.")


def report(done: "Recalculated", copy: Path | None, output: Path) -> None:
    from xlrel.hosts.recalc.problems import by_cause

    causes = by_cause(done.problems)
    for problem, alike, following in causes:
        say(str(problem))
        if alike:
            say(f"  The same in {_listed([each.place for each in alike], 40)}.")
        if following:
            say(f"  It spreads to {_listed([each.place for each in following], 8)}.")
    _say_sources(done)
    say(f"Wrote {output}. Formulas: {len(done.results)}. Problems: {len(causes) or 'none'}.")
    if done.not_calculated:
        helps = any(result.refusal and result.refusal.calc_may_help for result in done.results.values())
        hint = " With LibreOffice installed, recalc hands it what it can." if helps else ""
        say(f"{done.not_calculated} could not be calculated, and hold #N/A until Excel opens the file.{hint}")
    if copy:
        lost = f"{done.values_lost} of them had values. " if done.values_lost else ""
        say(f"{lost}The old file is kept as {copy}.")
    raise typer.Exit(int(bool(done.problems)))
