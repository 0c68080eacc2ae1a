"""Mutation testing of the rules: the fixtures must notice each weakened or strengthened assert."""

import re
from dataclasses import replace
from functools import cache

import pytest

from caexcheck._catalogue.corpus import cases
from caexcheck._load import Input, Loader
from caexcheck._model.errors import Refusal
from caexcheck._options.limits import Limits
from caexcheck._options.options import Options
from caexcheck._pipeline.documents import Checker
from caexcheck._rules import Outcome, saxon
from caexcheck._schema import Schemas
from caexcheck._schematron import assemble, build, built_in, rule_set

pytestmark = pytest.mark.mutation

SOURCE = assemble(built_in())
SCHEMA = build(SOURCE)
CHECKS = [
    (pattern, rule, check)
    for pattern in SCHEMA.patterns
    for rule in pattern.rules
    for check in rule.checks
    if ":" not in check.id
]
# Branches that can be dropped without changing the result of any file, and why.
EQUIVALENT = {
    ("file-name-differs", "$actual = ''"): "A fixture is a file, and so has a name. test_cli.py covers standard input.",
}


def branches(test):
    """The operands of the top-level "or" or, without one, of the top-level "and"."""
    masked = re.sub(r"'[^']*'", lambda text: "_" * len(text[0]), test)
    while (flatter := re.sub(r"\([^()\[\]]*\)|\[[^()\[\]]*\]", lambda text: "_" * len(text[0]), masked)) != masked:
        masked = flatter
    for operator in () if re.match(r"(every|some|if|let|for) ", masked) else ("or", "and"):
        if cuts := list(re.finditer(rf"\s{operator}\s", masked)):
            bounds = zip([0, *(cut.end() for cut in cuts)], [*(cut.start() for cut in cuts), None], strict=True)
            return operator, [" ".join(test[start:end].split()) for start, end in bounds]
    return "", []


def mutants(check):
    operator, parts = branches(check.holds.removeprefix("boolean((").removesuffix("))"))
    dropped = {part: f" {operator} ".join(parts[:n] + parts[n + 1 :]) for n, part in enumerate(parts)}
    return {"always passes": "true()", "always fails": "false()", **dropped}


@cache
def job_of(case):
    if not case.is_caex or case.stated("old"):
        return None
    sets = Loader(case.paths("lib"), None, Limits()).load(Input(str(case.path), case.path)).sets
    if not sets:
        return None
    edition, profiles = sets[0][0].document.edition, tuple(case.stated("profile"))
    invalid = [n for n, member in enumerate(sets[0]) if edition and not schemas().of(edition).accepts(member.document)]
    pattern, dictionaries = next(iter(case.stated("pattern")), None), tuple(case.paths("dictionary"))
    return Checker(Options(profiles=profiles, designation_pattern=pattern, dictionaries=dictionaries)).job(
        sets[0], invalid
    )


@cache
def schemas():
    return Schemas(())


def noticed(pattern, rule, check, holds, monkeypatch):
    """By the number of its findings in some fixture. An evaluation error counts too."""
    rules = (
        replace(r, checks=(replace(check, holds=f"boolean(({holds}))"),) if r is rule else ()) for r in pattern.rules
    )
    schema = replace(SCHEMA, patterns=(replace(pattern, rules=tuple(rules)),))
    monkeypatch.setattr(saxon, "build", lambda _: schema)
    saxon._compiled.cache_clear()
    engine = saxon.Saxon(rule_set())
    for case in sorted(cases(), key=lambda case: case.rule != check.id):
        if (job := job_of(case)) and (
            job.members[0].document.edition or check.id in ("not-caex", "version-unsupported")
        ):
            outcome = Outcome()
            try:
                outcome.add(engine.apply(SOURCE, job, job.checked))
            except Refusal:
                return True
            if len(outcome.observations) != sum(expected.rule == check.id for expected in case.expected()):
                return True
    return False


@pytest.fixture(autouse=True)
def _forget_mutants():
    yield
    saxon._compiled.cache_clear()


@pytest.mark.parametrize(("pattern", "rule", "check"), CHECKS, ids=[check.id for *_, check in CHECKS])
def test_no_mutant_survives(pattern, rule, check, monkeypatch):
    assert not noticed(pattern, rule, check, check.holds, monkeypatch)
    survivors = {
        name for name, holds in mutants(check).items() if not noticed(pattern, rule, check, holds, monkeypatch)
    }
    assert survivors == {branch for rule_id, branch in EQUIVALENT if rule_id == check.id}
