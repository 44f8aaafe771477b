"""The line in which a file of ours says which options changed its numbers."""

import re

from lhsdrv.model.storage import OPTIONS_MARK


def options_in(text: str) -> dict[str, str]:
    line = re.search(rf"(?m)^[$0 ]*{OPTIONS_MARK}(.*)", text)
    return dict(re.findall(r"--([a-z-]+)(?: +(?!--)(\S+))?", line[1])) if line else {}
