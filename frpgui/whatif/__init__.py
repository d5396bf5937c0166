"""Curves, sweeps and remedies."""
