"""What there is to check: the rules with their descriptions, and the register of provisions."""

from .provisions import Provision, register
from .rules import COMPARISON, PARCEL, PROFILES, Rule, catalogue

__all__ = ["COMPARISON", "PARCEL", "PROFILES", "Provision", "Rule", "catalogue", "register"]
