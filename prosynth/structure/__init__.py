"""The prosodic tree: building it, walking it, reading and writing it."""
