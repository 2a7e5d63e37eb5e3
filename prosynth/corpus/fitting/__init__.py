"""Estimating the parameters of a script from measured speech."""
