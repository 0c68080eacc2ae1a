"""A project's own requirements: their file, and how a delivery fares by them. docs/requirements.md is their manual.

They are judged on the model of a document, so nothing that a user writes becomes XPath.
"""
