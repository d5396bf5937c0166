"""One splice's outcome, many splices' columns, and the lap schedule."""
