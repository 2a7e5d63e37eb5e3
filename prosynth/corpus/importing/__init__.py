"""Aligned recordings in, annotated utterances out."""
