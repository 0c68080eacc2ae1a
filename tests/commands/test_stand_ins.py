"""The power of the kit: each lossy stand-in fails, for what it loses, and each faithful one passes."""

from functools import cache, reduce

import pytest

from caexcheck._commands.certify import exports, kit, losses
from caexcheck._commands.certify.results import judge
from caexcheck._load import Input, Loader
from caexcheck._options.limits import Limits
from stand_ins import FAITHFUL, LOSSY, ONLY_IN_3_0

EDITIONS = ("3.0", "2.15")
CASES = [
    pytest.param(edition, aspect, tool, id=f"{edition} {name}")
    for editions, table in ((EDITIONS, LOSSY), (["3.0"], ONLY_IN_3_0))
    for edition in editions
    for aspect, tools in table.items()
    for name, tool in tools.items()
]


@cache
def original(edition):
    return exports.original(kit.documents(edition)[-1])


def run(folder, edition, tool):
    for path in kit.documents(edition):
        (folder / path.name).write_bytes(tool(path.read_bytes()))
    return judge(folder)


@pytest.mark.parametrize(("edition", "aspect", "tool"), CASES)
def test_lossy_stand_in_loses_its_aspect(edition, aspect, tool):
    data = tool(kit.documents(edition)[-1].read_bytes())
    faults = losses.losses(original(edition), Loader((), None, Limits()).open(Input("export.aml", data=data)))
    assert any(fault.object.startswith(tuple(kit.aspects()[aspect]["objects"])) for fault in faults)


@pytest.mark.parametrize("edition", EDITIONS)
def test_loss_fails_the_run_and_only_its_aspect(folder, edition):
    result = run(folder, edition, LOSSY["numbers"]["15 digits"])
    lost = [aspect.name for aspect in result.kit.aspects if aspect.status != "kept"]
    assert (result.passed, result.kit.kit_version, lost) == (False, 2, ["numbers"])


def test_each_aspect_has_a_stand_in():
    assert LOSSY.keys() == kit.aspects().keys()


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("name", FAITHFUL)
def test_faithful_stand_in_passes(folder, edition, name):
    result = run(folder, edition, lambda data: reduce(lambda held, step: step(held), FAITHFUL[name], data))
    assert [detail for trial in result.trials for detail in trial.details] == []
    assert (result.passed, {aspect.status for aspect in result.kit.aspects}) == (True, {"kept"})
