"""Messages in the words of the form."""

import re
from functools import lru_cache

from frpgui.model.inputs import SPECS

_QUOTED_OR_NAME = re.compile(
    r"(?<!\w)'.*?'(?!\w)|\b[a-z]+(?:_[a-z]+)+\b"
    # A name of one word is also plain English, so it counts only in a list of inputs.
    r"|(?<=\bor )width\b|\b[a-z]+(?=(?: and \w+)* are given together)"
)


@lru_cache(1024)
def in_labels(cause: str) -> str:
    """A cause with each input's label in place of its column name. Quoted text is the user's, and is kept."""
    return _QUOTED_OR_NAME.sub(lambda found: SPECS[found[0]].label if found[0] in SPECS else found[0], cause)
