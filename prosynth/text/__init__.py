"""From text and mark-up to pronounced words."""
