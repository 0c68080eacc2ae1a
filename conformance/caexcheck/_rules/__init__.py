"""Stage 3, rules: runs Schematron over a loaded set of documents."""

import sys
from importlib.util import find_spec

from .._model.errors import UsageError
from .._schematron import RuleSet
from .engine import Engine, Job, Outcome
from .failures import Breakdown

__all__ = ["Breakdown", "Engine", "Job", "Outcome", "start", "vet_pattern"]


def vet_pattern(pattern: str) -> None:
    """Raises UsageError unless the rules can use this regular expression."""
    from .saxon import regex_fault

    if not pattern:
        raise UsageError("designation-pattern is empty, so no designation could match it")
    if fault := regex_fault(pattern):
        raise UsageError(f'designation-pattern "{pattern}" is not an XPath regular expression: {fault}')


def start(name: str, rules: RuleSet) -> Engine:
    """Raises UsageError for an engine that is not installed, or a company rule that does not compile."""
    if name == "saxon":
        from .saxon import Saxon

        return Saxon(rules)
    if sys.version_info < (3, 12) or find_spec("pyschematron") is None:
        raise UsageError('--engine pyschematron needs Python 3.12 or later, and the extra "pyschematron" of caexcheck')
    from .second_opinion import PySchematron

    return PySchematron(rules)
