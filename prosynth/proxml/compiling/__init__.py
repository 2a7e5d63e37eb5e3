"""From checked syntax trees to Python."""
