"""Speech as a prosodic tree, interpreted by unordered rules."""
