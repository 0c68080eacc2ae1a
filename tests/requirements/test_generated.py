"""The checker agrees with an evaluator that was written from the documentation alone, and knows no XML."""

from dataclasses import fields

import pytest

import caexcheck
from caexgen._acceptance import Outcome, evaluate
from caexgen._chance import Chance
from caexgen._deliveries import draw_plant
from caexgen._demands import Requirement, draw_requirement, requirements_toml
from caexgen._plant_xml import plant_xml
from corpus import SCALE

SEEDS = range(30 * SCALE)
each_edition = pytest.mark.parametrize("edition", ["3.0", "2.15"])


def drawn(seed, edition):
    chance = Chance.seeded(f"delivery {seed} in {edition}")
    plant = draw_plant(chance, modern=edition == "3.0")
    return plant, [draw_requirement(chance, plant, f"r{number}") for number in range(20)]


@each_edition
@pytest.mark.parametrize("seed", SEEDS)
def test_checker_agrees_with_the_evaluator(seed, edition, folder):
    plant, requirements = drawn(seed, edition)
    (folder / "plant.aml").write_bytes(plant_xml(plant))
    (folder / "requirements.toml").write_bytes(requirements_toml(Chance.seeded(f"spelling {seed}"), requirements))
    results = caexcheck.check(folder / "plant.aml", requirements=folder / "requirements.toml").requirements
    found = {r.id: Outcome(r.status, r.matched, r.failed, tuple(sorted(r.objects))) for r in results}
    assert found == {requirement.id: evaluate(plant, requirement) for requirement in requirements}


@each_edition
def test_each_key_passes_and_fails_and_some_requirements_are_undecided(edition):
    """A requirement that matches nothing does not count, since its demands are not tried."""
    keys = {"passed": set(), "failed": set(), "undecided": set()}
    for seed in SEEDS:
        plant, requirements = drawn(seed, edition)
        for requirement in requirements:
            outcome = evaluate(plant, requirement)
            if outcome.matched:
                keys[outcome.status] |= {key for key, value in vars(requirement).items() if value is not None}
    assert keys["passed"] == keys["failed"] == {field.name for field in fields(Requirement)}
    assert keys["undecided"] >= {"role", "class_"}
