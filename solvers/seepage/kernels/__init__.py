"""Compiled loops of the seepage solver."""
