"""Judges what a vendor's tool does with documents whose validity is known, and with modelling tasks."""

from .choice import Choice
from .outcome import Certification
from .specimens import gather, selection_of
from .trials import certify

__all__ = ["Certification", "Choice", "certify", "gather", "selection_of"]
