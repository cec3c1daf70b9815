"""Our own Markdown as HTML. A quotation is a displayed equation, x_a a subscript, and x^(a) a power."""

import re
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup, escape

SUBSCRIPT = re.compile(r"(?<=\w)_([A-Za-z0-9α-ω]+)")
SUPERSCRIPT = re.compile(r"\^(?:\(((?:[^()]|\([^()]*\))*)\)|(−?[^\W_]+))")


def _text(_: Any, tokens: Any, index: int, *__: Any) -> str:
    raised = SUPERSCRIPT.sub(
        lambda match: f"<sup>{match[1] or match[2]}</sup>", str(escape(tokens[index].content))
    )
    return SUBSCRIPT.sub(r"<sub>\1</sub>", raised)


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.add_render_rule("text", _text)
    # Links lead into the manual, which does not travel with a report.
    for rule in ("link_open", "link_close"):
        parser.add_render_rule(rule, lambda *_: "")
    return parser


def typeset(markdown: str) -> Markup:
    return Markup(_parser().render(markdown))  # noqa: S704


def with_code(text: str) -> Markup:
    """Anyone's text, with what stands between backticks as code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))  # noqa: S704
