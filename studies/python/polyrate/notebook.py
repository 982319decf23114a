"""report.html as part of a notebook's page."""

import html
import re
from collections.abc import Sequence

_SCOPE = ".polyrate-report"
# A notebook's theme colours every table, and a dark one would leave ours white on white.
_OVERRIDES = f"""
{_SCOPE} {{ padding-bottom: 1rem; }}
{_SCOPE} table, {_SCOPE} tr {{ color: inherit !important; background: none !important; }}
"""


def embedded_page(page: str, notes: Sequence[str]) -> str:
    """The page's body, with a style that reaches nothing else."""
    style = page[page.index("<style>") + len("<style>"):page.index("</style>")]
    body = page[page.index("<body>") + len("<body>"):page.rindex("</body>")]
    style = re.sub(r"/\*.*?\*/", "", style, flags=re.DOTALL)
    style = re.sub(r"(^|(?<=[{}]))\s*([^{}@\s][^{}@]*)\{", _scoped, style)
    remarks = "".join(f'<p class="note">{html.escape(note)}</p>' for note in notes)
    # MathJax would read a user's dollar signs as mathematics.
    return (f"<style>{style}{_OVERRIDES}</style>"
            f'<div class="{_SCOPE[1:]} tex2jax_ignore mathjax_ignore">{remarks}{body}</div>')


def _scoped(rule: re.Match[str]) -> str:
    selectors = (selector.strip() for selector in rule[2].split(","))
    return "\n" + ", ".join(_SCOPE if selector in (":root", "html", "body")
                            else f"{_SCOPE} {selector}" for selector in selectors) + " {"
