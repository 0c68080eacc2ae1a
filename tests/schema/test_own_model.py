"""Our quick reader of our own XSDs agrees with xmlschema."""

import pytest

from caexcheck._distribution.data import SCHEMAS
from caexcheck._schema.model import AnyModel
from caexcheck._schema.own_model import OwnModel

VALUES = ["", "state", "State", " state", "2024-02-29T10:00:00Z", "2023-02-29T10:00:00", "2024-01-01T24:00:00"]
VALUES += ["2024-01-01T10:00:00+0200", "2024-01-01T10:00:00+15:00", " 2024-01-01T10:00:00.123456789 ", "2024-01-01"]


def accepted(simple):
    return None if simple is None or simple.name.endswith("}string") else [simple.is_valid(value) for value in VALUES]


def described(shape):
    attributes = {name: (use.fixed, accepted(use.type)) for name, use in shape.attributes.items()}
    slots = shape.slots and [(list(slot.types), slot.least, slot.most) for slot in shape.slots]
    text = shape.text is not None, accepted(shape.text)
    return attributes, shape.required, shape.any_attribute, text, shape.mixed, slots, shape.positions


@pytest.mark.parametrize(("edition", "root"), [("2.15", "CAEXFile"), ("3.0", "{http://www.dke.de/CAEX}CAEXFile")])
def test_every_shape_is_the_same(edition, root):
    models = [kind(SCHEMAS / f"caex-{edition}.xsd") for kind in (OwnModel, AnyModel)]
    pending, seen = [[model.type_of_global_element(root) for model in models]], set()
    while pending:
        if (types := pending.pop())[0] not in seen:
            seen.add(types[0])
            ours, theirs = (model.shape(own) for model, own in zip(models, types, strict=True))
            assert described(ours) == described(theirs)
            for one, other in zip(ours.slots or (), theirs.slots or (), strict=True):
                pending += ([one.types[name], other.types[name]] for name in one.types)
    assert len(seen) > 30
