"""Word classes, phrases, accents, and the choice among a word's pronunciations."""
