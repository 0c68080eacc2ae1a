"""How a code that is not legal here is written, above all one from ISA 5.1."""

import re
from collections.abc import Sequence

from .listing import letters

_TRANSMITTER = (
    "a transmitter or a sensing element is no request of its own; write what is done with its value, such as {0}I"
)
# Each is matched against the whole code, whose first letter is {0}.
_ADVICE = {
    r"[A-Z]S[VE]": "a safety valve or a rupture disc works without control equipment, so it is no PCE request",
    r"(S?D|ES|BD|ESD|SS)V": "a shutdown valve is a final element with a safety function; write YZ",
    r"([XHUKO]C?|X[XS]|MO|SO|S)V": "an on/off valve is a final element; write YS",
    r"[A-TV-WZ]D?I?C?V": "a control valve is a final element; write YC for it, and {0}IC for its measurement",
    r"[A-TV-Z](D|F|Q)?[TE]": _TRANSMITTER,
    r"[A-TV-Z]D?G": "a gauge is a local indication; write {0}I",
}
_SIGNS = str.maketrans("+-", "HL")


def advice(code: str, outside: Sequence[str]) -> str | None:
    found = (text for form, text in _ADVICE.items() if not outside and re.fullmatch(form, code.upper()))
    return next((text.format(code[0].upper() + "D" * (code[1:2].upper() == "D")) for text in found), None)


def legal_form(code: str, outside: Sequence[str]) -> list[str]:
    """The nearest legal code, then the names outside its bubble. Older codes write H and L as + and -."""
    written = re.sub("[^A-Z]", "", (code[:1] + code[1:].translate(_SIGNS)).upper()) or "X"
    category, rest = written[0], written[1:]
    names = [limit for name in outside for limit in _limits(name.upper().translate(_SIGNS))]
    if category == "U":
        kept = "".join(dict.fromkeys(letter for letter in rest if letter in letters().control))
        return ["U" + (kept or "Y"), *names]
    is_final_element = category in "NY"
    stays = letters().inside + "SZ" * (is_final_element and not re.search("[SZ][HL]", rest))
    names = _limits("".join(letter for letter in rest if letter not in stays)) + names
    function = _in_sequence("".join(letter for letter in rest if letter in stays))
    if not function and not names:
        function = "S" if is_final_element else "I"
    return [category + function, *dict.fromkeys(names)]


def _in_sequence(inside: str) -> str:
    """With each letter once, unless it may be repeated. One without a rank stays behind the one that it follows."""
    once = "".join(c for at, c in enumerate(inside) if c in letters().repeatable or c not in inside[:at])
    first, *ranked = re.split(f"(?=[{letters().ranked}])", once)
    return first + "".join(sorted(ranked, key=lambda group: letters().ranked.index(group[0])))


def _limits(written: str) -> list[str]:
    """SHH for SHH; AH and AL for AHL; an alarm for a level alone."""
    found, known = [], letters().actions
    for actions, levels in re.findall(f"([{known}]*)([HL]*)", re.sub(f"[^{known}HL]", "", written)):
        ordered = "".join(c for c in known if c in actions) or "A" * bool(levels)
        found += [ordered + run[:3] for run in re.findall("H+|L+", levels) or [""] if ordered]
    return found
