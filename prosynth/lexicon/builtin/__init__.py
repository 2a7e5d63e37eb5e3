"""The pronunciations that come with prosynth, for any English word in either accent."""

from prosynth.lexicon.builtin.words import Found, is_known, letter, pronounce, variants

__all__ = ["Found", "is_known", "letter", "pronounce", "variants"]
