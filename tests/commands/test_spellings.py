"""diff and certify compare what documents mean, not how that is written."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from caexcheck._commands.certify.losses import losses
from caexcheck._load import Input, Loader
from caexcheck._options.limits import Limits
from corpus import diff, examples
from documents import ORIGIN, caex, hierarchy, library, reference, uuid, write

NAMES = st.lists(st.sampled_from(["Pump", "I/O", "A@B", "Big one", "007"]), min_size=1, max_size=4)
FORMS = {
    "xs:double": [["1.5", "1.50", "+15E-1", " 1.5\n"], ["1000", "1e3", "1000."]],
    "xs:int": [["7", "007", "+7"]],
    "xs:decimal": [["0.5", ".50"]],
    "xs:boolean": [["true", "1"]],
    "xs:dateTime": [["2026-01-01T12:00:00Z", "2026-01-01T14:00:00.000+02:00"]],
    "xs:duration": [["PT90M", "PT1H30M"]],
}
ATTRIBUTES = st.lists(st.sampled_from([(kind, forms) for kind, own in FORMS.items() for forms in own]), max_size=4)


def spelt(folder, names, attributes, chance):
    """A chain of nested classes, an instance of each, and typed attributes. `chance` picks each spelling."""
    alias = chance.choice(["Lib", "Parts", "x"])

    def path(*steps, behind=None):
        is_bracketed = chance.random() < 0.5 or any(set(step) & set("/@") for step in steps)
        written = "/".join(f"[{step}]" if is_bracketed else step for step in steps)
        return f"{f'[{behind}]' if is_bracketed else behind}@{written}" if behind else written

    classes = ""
    for depth, name in reversed(list(enumerate(names))):
        base = chance.choice([path(names[depth - 1]), path("Pumps", *names[:depth])]) if depth else ""
        classes = f'<SystemUnitClass Name="{name}" RefBaseClassPath="{base}">{classes}</SystemUnitClass>'
    types = own = ""
    for n, (kind, forms) in enumerate(attributes):
        stated = f'AttributeDataType="{kind}" Unit="m"'
        types += f'<AttributeType Name="B{n}" {stated}/>'
        types += (
            f'<AttributeType Name="T{n}" RefAttributeType="{path("Types", f"B{n}")}" {chance.choice([stated, ""])}/>'
        )
        own += f'<Attribute Name="A{n}" RefAttributeType="{path("Types", f"T{n}", behind=alias)}" '
        own += f"{chance.choice([stated, ''])}><Value>{chance.choice(forms)}</Value></Attribute>"
    instances = "".join(
        f'<InternalElement Name="E" ID="{uuid(n)}" '
        f'RefBaseSystemUnitPath="{path("Pumps", *names[: n + 1], behind=alias)}">'
        f'{own}<SupportedRoleClass RefRoleClassPath="{path("Absent", name)}"/></InternalElement>'
        for n, name in enumerate(names)
    )
    write(folder / "lib.aml", library(classes) + library(types, "Types", "AttributeTypeLib"))
    return write(folder / "plant.aml", reference("lib.aml", alias) + hierarchy(instances))


@examples(60)
@given(NAMES, ATTRIBUTES, st.randoms(use_true_random=False))
def test_two_spellings_of_one_document_do_not_differ(names, attributes, chance):
    with tempfile.TemporaryDirectory() as folder:
        comparison = diff(*(spelt(Path(folder, side), names, attributes, chance) for side in ("old", "new")))
    assert (comparison.objects, comparison.findings) == ((), ())


@pytest.mark.parametrize(
    ("path", "old", "new", "is_lost"), [("Texts/Code", "007", "7", True), ("Numbers/Level", "1.50", "1.5", False)]
)
def test_value_is_compared_by_the_type_that_its_path_names(folder, path, old, new, is_lost):
    numbers = '<AttributeType Name="Code" AttributeDataType="xs:double"/>'
    numbers += '<AttributeType Name="Level" RefAttributeType="Numbers/Code"/>'
    types = library('<AttributeType Name="Code" AttributeDataType="xs:string"/>', "Texts", "AttributeTypeLib")
    types += library(numbers, "Numbers", "AttributeTypeLib")
    sets = []
    for value in (old, new):
        attribute = f'<Attribute Name="A" RefAttributeType="{path}"><Value>{value}</Value></Attribute>'
        data = caex(
            hierarchy(f'<InternalElement Name="U" ID="{uuid(1)}">{attribute}</InternalElement>') + types
        ).encode()
        sets.append(Loader((), None, Limits()).open(Input("plant.aml", data=data)))
    assert bool(list(losses(*sets))) is is_lost


def test_stale_copy_is_found_behind_brackets(folder):
    def cards(channels):
        size = '<Attribute Name="Channels"><Value>{}</Value></Attribute>'
        return library(
            f'<SystemUnitClass Name="I/O">{size.format(channels)}</SystemUnitClass>'
            f'<SystemUnitClass Name="In" RefBaseClassPath="[Cards]/[I/O]">{size.format(8)}</SystemUnitClass>',
            "Cards",
        )

    comparison = diff(write(folder / "old.aml", cards(8)), write(folder / "new.aml", cards(16)))
    assert [finding.rule for finding in comparison.findings] == ["copy-not-updated"]


@pytest.mark.parametrize("edition", ["3.0", "2.15"])
def test_link_in_the_form_of_the_other_edition_is_no_change(folder, edition):
    def unit(a, b):
        ports = f'<ExternalInterface Name="In" ID="{uuid(2)}"/><ExternalInterface Name="Out" ID="{uuid(3)}"/>'
        link = f'<InternalLink Name="L" RefPartnerSideA="{a}" RefPartnerSideB="{b}"/>'
        return caex(hierarchy(f'<InternalElement Name="U" ID="{uuid(1)}">{ports}{link}</InternalElement>'))

    old = unit(f"{uuid(1)}:In", f"{uuid(1)}:Out")
    if edition == "2.15":
        old = old.replace(' xmlns="http://www.dke.de/CAEX" SchemaVersion="3.0"', ' SchemaVersion="2.15"').replace(
            ORIGIN, ""
        )
    (folder / "old.aml").write_text(old)
    (folder / "new.aml").write_text(unit(uuid(2), uuid(3)))
    assert [
        change.kind for change in diff(folder / "old.aml", folder / "new.aml").objects if change.kind != "CAEXFile"
    ] == []
