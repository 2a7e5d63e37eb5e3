"""Predicted values against measured ones."""
