"""Names and values, the plainest first. The values lie at the edges of the types of XML Schema."""

from ._chance import Chance

_NAMES = (
    *("Pump", "Tank", "Valve", "Drive", "Speed", "Flow", "Inlet", "Outlet", "P-101", "Unit 1"),
    *(
        "I/O",
        "Tank/@01",
        "a@b",
        "Length [mm]",
        "[x]",
        "x]",
        "[",
        "]/[",
        "a:b",
        "a.b",
        "A&B <C>",
        '3/4"',
        "=A1+S1",
        " pad ",
    ),
    *("Rührer", "Мешалка", "攪拌機", "مضخة", "ポンプ", "𠮷田", "tab\there"),
)
_SCRIPTS = ((0x21, 0x7E), (0xA8, 0x17F), (0x391, 0x3A1), (0x905, 0x939), (0x4E00, 0x9FA5), (0x1F600, 0x1F64F))


def _range(low: int, high: int) -> tuple[str, ...]:
    return str(max(low, min(1, high))), str(low), str(high)


LEGAL: dict[str, tuple[str, ...]] = {
    "string": ("text", "", " two  words ", "<&>", "Größe\nzwei", "3,5"),
    "int": (*_range(-(2**31), 2**31 - 1), "+007", " 12 "),
    "boolean": ("true", "false", "1", "0"),
    "double": ("1.5", "-0", "1E308", "5e-324", ".5", "5.", "INF", "-INF", "NaN"),
    "float": ("1.5", "3.4028235E38", "-INF", "NaN"),
    "decimal": ("1.5", "-0.0", "+.5", "123456789012345678901234567890.5"),
    "integer": ("1", "-0", "9" * 30),
    "long": _range(-(2**63), 2**63 - 1),
    "short": _range(-(2**15), 2**15 - 1),
    "byte": _range(-128, 127),
    "unsignedLong": _range(0, 2**64 - 1),
    "unsignedInt": _range(0, 2**32 - 1),
    "unsignedShort": _range(0, 2**16 - 1),
    "unsignedByte": _range(0, 255),
    "positiveInteger": _range(1, 10**20),
    "nonNegativeInteger": _range(0, 10**20),
    "negativeInteger": _range(-(10**20), -1),
    "nonPositiveInteger": _range(-(10**20), 0),
    "dateTime": ("2026-01-01T00:00:00Z", "2024-02-29T24:00:00", "-0001-12-31T23:59:59.999+14:00"),
    "date": ("2026-01-01", "2000-02-29", "12026-12-31-14:00"),
    "time": ("12:00:00", "24:00:00", "23:59:59.5Z"),
    "duration": ("PT1M", "-P1Y2M3DT4H5M6.7S", "P0D"),
    "gYear": ("2026", "-0044"),
    "gYearMonth": ("2026-12",),
    "gMonthDay": ("--02-29",),
    "gMonth": ("--12",),
    "gDay": ("---31",),
    "hexBinary": ("0F", "deadBEEF"),
    "base64Binary": ("QQ==", "QUI=", "QU JD"),
    "anyURI": ("https://example.com/a%20b#c", "../x y"),
    "language": ("en", "de-CH-1996"),
    "token": ("one two",),
    "normalizedString": (" one  two ",),
    "Name": ("a:b", "_1"),
    "NCName": ("Größe",),
    "NMTOKEN": ("1.5-a",),
    "NMTOKENS": ("a 1",),
    "ID": ("_1",),
    "IDREF": ("_1",),
}
ILLEGAL: dict[str, tuple[str, ...]] = {
    "boolean": ("True", "yes", "2"),
    "int": ("1.0", "2147483648", "-2147483649", "1_000", "1 000"),
    "byte": ("128", "-129"),
    "unsignedByte": ("256", "-1"),
    "positiveInteger": ("0",),
    "double": ("3,5", "1.5 m", "inf", "1e"),
    "decimal": ("1E3", "."),
    "date": ("2026-02-29", "1900-02-29", "31.12.2026", "2026-04-31"),
    "dateTime": ("2026-01-01", "2026-01-01 00:00:00", "2026-01-01T24:00:01"),
    "duration": ("P", "PT", "1h", "P1S"),
    "hexBinary": ("F", "0x0F"),
    "base64Binary": ("QQ=", "QR=="),
}


def name(chance: Chance) -> str:
    if not chance.maybe(0.1):
        return chance.one_of(_NAMES[:10] if not chance.maybe(0.4) else _NAMES)
    scripts = [chance.one_of(_SCRIPTS) for _ in chance.times(2, least=1)]
    return "".join(chr(low + chance.below(high - low + 1)) for low, high in scripts)
