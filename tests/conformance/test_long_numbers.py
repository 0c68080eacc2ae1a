"""Numbers of over a hundred digits are compared as texts, with the result of arithmetic."""

from decimal import Decimal
from itertools import product

import caexcheck
from documents import caex, hierarchy, uuid

LONG, ZEROS = "7" * 120, "0" * 120
NUMBERS = [
    LONG,
    f"-{LONG}",
    f"+{LONG}8",
    f"{ZEROS}5",
    f"5.{ZEROS}",
    f"-0.{ZEROS}",
    f"-5.{ZEROS}1",
    f".{LONG}",
    "5",
    "-5",
    "0",
]


def failing(attributes):
    body = "".join(f'<Attribute Name="{n}" AttributeDataType={rest}</Attribute>' for n, rest in enumerate(attributes))
    text = caex(hierarchy(f'<InternalElement Name="E" ID="{uuid(1)}">{body}</InternalElement>'))
    return sorted(int(f.object.split("/")[2]) for f in caexcheck.check(text.encode()).findings)


def test_order():
    pairs = list(product(NUMBERS, repeat=2))
    limit = '<Constraint Name="C"><OrdinalScaledType><RequiredMaxValue>{}</RequiredMaxValue>'
    limit += "</OrdinalScaledType></Constraint>"
    found = failing(f'"xs:decimal"><Value>{value}</Value>{limit.format(most)}' for value, most in pairs)
    assert found == [n for n, (value, most) in enumerate(pairs) if Decimal(value) > Decimal(most)]


def test_range_of_a_type():
    cases = [("long", LONG), ("long", f"{ZEROS}5"), ("positiveInteger", LONG), ("positiveInteger", f"-{LONG}")]
    cases += [("positiveInteger", ZEROS), ("nonPositiveInteger", f"-{LONG}")]
    assert failing(f'"xs:{kind}"><Value>{value}</Value>' for kind, value in cases) == [0, 3, 4]
