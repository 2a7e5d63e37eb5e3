"""Phones, their features and alphabets, and syllables."""
