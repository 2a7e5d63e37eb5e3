"""The file formats, each with a `read` and a `write`."""
