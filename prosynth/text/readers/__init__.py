"""Readers of plain and marked text, of SAMPA, and of ProSynth's XML."""
