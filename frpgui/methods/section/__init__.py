"""Flexure of a section with FRP bars."""
