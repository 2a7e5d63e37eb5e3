"""From recordings to rules: import, alignment, search, evaluation and fitting."""
