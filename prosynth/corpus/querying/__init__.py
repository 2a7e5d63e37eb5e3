"""Searching a corpus with XPath 3.1."""
