"""ISO Schematron as data: reads rule files for the catalogue and for the engines."""

from .model import Check, Pattern, Rule, Schema, Variable, build
from .source import BUILT_IN, Source, built_in, company

__all__ = ["BUILT_IN", "Check", "Pattern", "Rule", "Schema", "Source", "Variable", "build", "built_in", "company"]
