"""Finding a parts list's header, and what each column holds."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from xlrel.bom import inputs
from xlrel.bom.designators import prefix_of, starts_like_designator
from xlrel.bom.fitting import is_yes_or_no
from xlrel.errors import VALUE, InputError
from xlrel.tables import Grid
from xlrel.text import cell_text, is_blank, show, suggestion, word_key

# Each role's spellings, best first.
_SPELLINGS = {
    "designators": (
        "designator|designators|refdes|ref designator|ref designators|reference designator|"
        "reference designators|part reference|part references|references|refs|reference|ref|"
        "поз обозначение|позиционное обозначение|позиционные обозначения|поз обозн|поз позначення|"
        "позиційне позначення|поз позн"
    ),
    "quantity": (
        "quantity per pcb|qty per board|quantity per board|qty per pcb|qty/board|qty/pcb|quantity|"
        "qty|qnty|qte|q-ty|count|pcs|amount|кол|кол-во|количество|к-во|кількість|кіл|к-сть|кільк|"
        "anzahl|menge|quantité"
    ),
    "value": (
        "value|val|values|номинал|номінал|значение|значення|wert|comment|designation|наименование|"
        "найменування|name|название|назва"
    ),
    "footprint": "footprint|package|pcb footprint|package/case|case|pattern|корпус|посадочное место",
    "description": "description|desc|part description|descr|описание|опис",
    "part_number": (
        "part_number|manufacturer part number|mpn|mfr part number|mfr part|mfg part number|"
        "mfg part|manufacturer part|manufacturer part no|manufacturer part number 1|mfrpn|mfgpn|"
        "mfr #|manf#|part no|pn|артикул|партномер"
    ),
    "type": "part_type|type|тип|тип элемента|тип елемента",
    "assembly": "assembly|board|subassembly|узел|вузол|сборка|плата|блок",
    "dnp": (
        "dnp|dnf|dni|dnm|do not populate|do not place|do not fit|do not install|not fitted|no fit|"
        "no pop|nostuff|exclude from board|не устанавливать|не встановлювати|не монтировать"
    ),
    "fitted": (
        "fitted|populate|populated|place|placed|install|installed|mount|mounted|stuff|assemble|"
        "монтаж|установка|устанавливать|встановлювати"
    ),
    "note": (
        "note|notes|comments|remark|remarks|config|variant|status|option|bom|population|"
        "assembly note|assembly notes|примечание|примечания|примітка|примітки|комментарий|коментар"
    ),
    "section": "section|раздел|розділ",
    "hint": (
        "hint|device|library|lib|libref|libpart|cmp name|part name|category|group|группа|група|"
        "категория|поле1|поле2"
    ),
    "rate": "rate|failure rate|lambda|λ|интенсивность отказов|інтенсивність відмов|λэ",
    "fit": "fit|fits|fit rate",
    "mtbf": "mtbf|mttf",
    "base_rate": "base_rate|base failure rate|λb|λб|λ0|базовая интенсивность",
    "factors": "factors|factor|коэффициенты|коефіцієнти",
    "storage_rate": "storage_rate",
    "quality": "quality|качество|якість",
    "t_min": "t_min|minimum life|минимальная наработка|мінімальне напрацювання",
    "t_gamma": "t_gamma|gamma life|гамма-процентный ресурс|гамма-відсотковий ресурс",
    "gamma": "gamma",
    "t_storage": "t_storage|shelf life",
    **{name: name for name in inputs.NAMES},
}
_SPELLINGS["temp"] += "|part temp|junction temp|tj|temperature|температура"
_SPELLINGS["stress"] += "|load|stress ratio|load ratio|кн|коэффициент нагрузки|коефіцієнт навантаження"
_SPELLINGS["applied_voltage"] += "|uраб|рабочее напряжение"
_SPELLINGS["applied_power"] += "|dissipated power|pраб"
_SPELLINGS["rated_voltage"] += "|voltage rating|uном|voltage"
_SPELLINGS["rated_power"] += "|power rating|pном|power"
_SPELLINGS["rated_current"] += "|current rating|current"
_SPELLINGS["microfarads"] += "|capacitance"
ROLES = tuple(_SPELLINGS)
_BY_KEY = {
    word_key(word): (role, rank)
    for role, words in _SPELLINGS.items()
    for rank, word in enumerate(words.split("|"))
}
# These hold designators only if their contents say so.
_MAYBE_DESIGNATORS = frozenset(
    map(
        word_key,
        [
            "part",
            "parts",
            "customer #",
            "customer reference",
            "customer ref",
            "customer part number",
            "location",
            "locations",
            "position",
            "positions",
            "pos",
            "component",
            "components",
            "name",
            "id",
            "item",
            "designation",
            "instance",
            "поз",
            "позиция",
            "позиція",
            "обозначение",
            "позначення",
            "элемент",
        ],
    )
)
_REPEATABLE = ("dnp", "fitted", "note", "hint", "factors")
_SECOND_ROLE = {"value": "hint", "description": "hint", "footprint": "hint", "part_number": "other"}
_RATES = ("rate", "base_rate", "storage_rate")
_FACTOR = re.compile(r"(?:k|к|pi|π|factor)[ _]?(?:[^\W\d_]{1,3}|\d|env|quality)", re.IGNORECASE)
_QUANTITY = re.compile(
    r"^(?:qty|quantity|кол\b|количество|кількість)(?!.*(?:order|avail|stock|total|min|pack|buy|заказ))",
    re.IGNORECASE,
)
_SUPERSCRIPTS = str.maketrans("⁻⁶⁹−–", "-69--")
_SAMPLE = 300


class Layout(NamedTuple):
    """A key for each column that is used: its role, with #n added where a role repeats."""

    places: dict[str, int]
    scales: dict[str, float]
    headers: dict[str, str]


@lru_cache(maxsize=4096)
def _role(header: str) -> tuple[str, int] | None:
    for text in (header, re.split(r"[(\[,×·*]|\s(?:x ?)?1[0e]|\sper (?:h|m|1)", header)[0]):
        if word_key(text) in _BY_KEY:
            return _BY_KEY[word_key(text)]
    return ("quantity", 99) if _QUANTITY.search(header) else None


def is_column_name(text: str) -> bool:
    return word_key(text) in _BY_KEY or word_key(text) in _MAYBE_DESIGNATORS


def header_score(row: Sequence[Any]) -> int:
    """How many roles a row names; 0 if it cannot be a header."""
    texts = [cell_text(cell) for cell in row if isinstance(cell, str) and 0 < len(cell) < 80]
    roles = {role[0] for text in texts if not text.endswith(":") or len(texts) > 2 if (role := _role(text))}
    if any(word_key(text) in _MAYBE_DESIGNATORS for text in texts):
        roles.add("maybe")
    telling = roles & {"designators", "quantity", "maybe", "type", "part_number", "rate", "fit"}
    lone = (
        len(roles) == 1 and roles <= {"designators", "type"} and sum(not is_blank(cell) for cell in row) == 1
    )
    return len(roles) if telling and (len(roles) > 1 or lone or "designators" in roles) else 0


def _rate_scale(header: str) -> float:
    """A rate column's unit, where its header states one."""
    text = header.translate(_SUPERSCRIPTS).lower()
    power = re.search(r"(?:1e|10\^?\(?)[-+]?0?(\d)(?!\d)", text)
    if power and power[1] != "0":
        return 10.0 ** -int(power[1])
    return (
        1e-9
        if re.search(r"\bfits?\b|billion", text)
        else 1e-6
        if re.search("million|fpmh|млн", text)
        else 1.0
    )


def _holds_designators(cells: list[str], strictly: bool) -> bool:
    typical = [cell for cell in cells if starts_like_designator(cell)]
    if not strictly:
        return bool(cells) and len(typical) >= 0.4 * len(cells)
    prefixes = {prefix_of(cell) for cell in typical}
    return len(set(typical)) >= max(3, 0.7 * len(cells)) and len(prefixes) > 1 and bool(prefixes & {"R", "C"})


def _chosen_column(role: str, choice: str, headers: list[str]) -> int:
    if role not in ROLES:
        raise InputError(f"{show(role)} is no column role{suggestion(role, ROLES)}", VALUE)
    for at, header in enumerate(headers):
        if header and (header == choice or (word_key(header) == word_key(choice) != "")):
            return at
    letters = re.fullmatch("[A-Z]{1,2}", choice) and sum(
        (ord(c) - 64) * 26**n for n, c in enumerate(choice[::-1])
    )
    at = int(letters or (choice if re.fullmatch("[0-9]{1,4}", choice) else 0)) - 1
    if not 0 <= at < len(headers):
        raise InputError(
            f"there is no column {show(choice)} for {role}; the header has "
            f"{', '.join(filter(None, headers))}",
            VALUE,
        )
    return at


def _settle_role(role: str, header: str, cells: list[str], headers: list[str]) -> str:
    """Some headers mean different things in different files; the contents or the neighbours tell."""
    key = word_key(header)
    if (
        role == "fit"
        and cells
        and all(map(is_yes_or_no, cells))
        and not (header.isupper() and cells[0][0].isdigit())
    ):
        return "fitted"
    if key == "LOAD" and cells and all(is_yes_or_no(cell) and not cell.isdigit() for cell in cells):
        return "fitted"
    if key in ("VOLTAGE", "POWER", "CURRENT") and sum((_role(h) or ("",))[0] == role for h in headers) > 1:
        return role.replace("rated", "applied")
    # A maker's temperature range or class is no stress.
    if (
        role in ("temp", "max_temp")
        and len(cells) > 1
        and not any(re.fullmatch(r"[-+]?\d+(?:[.,]\d+)? ?°?[CС]?", c) for c in cells)
    ):
        return "other"
    return "hint" if role == "application" and len(set(cells)) > 2 else role


def find_layout(header: Sequence[Any], body: Grid, chosen: Mapping[str, str]) -> Layout:
    """`chosen` maps roles to a header, a column letter or number, or to nothing to switch a role off."""
    headers = [cell_text(cell) for cell in header]
    sample = [
        [cell_text(row[at]) for row in body[:_SAMPLE] if not is_blank(row[at])] for at in range(len(headers))
    ]
    places = {role: _chosen_column(role, choice, headers) for role, choice in chosen.items() if choice}
    free = [at for at in range(len(headers)) if at not in places.values()]
    ranked = sorted((found[1], at, found[0]) for at in free if (found := _role(headers[at])))
    if "designators" not in chosen:
        named = [at for _, at, role in ranked if role == "designators"]
        maybe = [at for at in free if word_key(headers[at]) in _MAYBE_DESIGNATORS]
        plain = [at for at in free if not _role(headers[at])]
        candidates = [
            *(at for at in named if _holds_designators(sample[at], strictly=False)),
            *(
                at
                for at in maybe
                if _holds_designators(sample[at], strictly=bool(named or _role(headers[at])))
            ),
            *named,
            *(at for at in plain if _holds_designators(sample[at], strictly=True)),
        ]
        places |= {"designators": candidates[0]} if candidates else {}
    for _, at, role in ranked:
        role = _settle_role(role, headers[at], sample[at], headers)
        if at in places.values() or role == "designators" or chosen.get(role) == "":
            continue
        if role in places and role not in _REPEATABLE:
            if (
                role not in chosen
                and (
                    role in (*_RATES, "fit")
                    or (word_key(headers[at]) == word_key(headers[places[role]]) and role == "quantity")
                )
                and sample[at] != sample[places[role]]
            ):
                raise InputError(
                    f"there are two columns for {role}: {show(headers[places[role]])} and "
                    f"{show(headers[at])}",
                    VALUE,
                )
            role = "note" if word_key(headers[at]) == "COMMENT" else _SECOND_ROLE.get(role, "other")
        places[f"{role}#{at}" if role in places or role == "other" else role] = at
    for at in sorted(set(range(len(headers))) - set(places.values())):
        if "base_rate" in places and _FACTOR.fullmatch(headers[at]):
            places[f"factors#{at}"] = at
        elif word_key(headers[at]) in ("PART", "COMPONENT", "ITEM") and any(
            map(str.isalpha, "".join(sample[at]))
        ):
            places[f"hint#{at}" if "value" in places or "value" in chosen else "value"] = at
        elif not headers[at] and sample[at]:
            places[f"other#{at}"] = at
    scales = {
        role: scale
        for role in _RATES
        if role in places and (scale := _rate_scale(headers[places[role]])) != 1
    }
    return Layout(places, scales, {key: headers[at] or f"column {at + 1}" for key, at in places.items()})
