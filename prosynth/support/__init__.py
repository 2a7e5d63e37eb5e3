"""Errors, files and processes: what every stage needs, and nothing about speech."""
