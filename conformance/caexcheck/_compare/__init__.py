"""Pairs the objects of two sets of documents, and says how they differ in meaning."""
