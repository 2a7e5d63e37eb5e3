"""Names, types and warnings: all that can be known without running."""
