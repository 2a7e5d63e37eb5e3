"""The inspection page, and the tree as a drawing."""
