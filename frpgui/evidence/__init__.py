"""Beam tests, their statistics, and the published tables."""
