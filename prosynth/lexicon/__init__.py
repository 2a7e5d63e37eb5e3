"""Pronunciations: the built-in ones, and users' lexicons in every format."""
