"""Generated regions of a Markdown page, between <!-- name --> and <!-- end -->."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

REGION = re.compile(r"<!-- (?!end)(.+?) -->\n(.*?)<!-- end -->", re.DOTALL)


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def regions(page: Path) -> dict[str, str]:
    return {name: text.strip() for name, text in REGION.findall(page.read_text(encoding="utf-8"))}


def rewrite(page: Path, texts: Mapping[str, str]) -> None:
    def fill(match: re.Match[str]) -> str:
        return f"<!-- {match[1]} -->\n{texts[match[1]]}\n<!-- end -->" if match[1] in texts else match[0]

    page.write_text(REGION.sub(fill, page.read_text(encoding="utf-8")), encoding="utf-8")
