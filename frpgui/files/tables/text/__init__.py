"""What one piece of text means: a cell, the callout of a bar, or a sentence. Every later stage uses these."""
