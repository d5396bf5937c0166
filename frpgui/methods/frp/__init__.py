"""Methods for FRP bars, one module for each source."""
