"""Controls and painting, which know nothing of the open project."""
