"""Methods for steel bars, wrapped or not."""
