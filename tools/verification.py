"""Our answers beside published ones."""

import analyses
from analyses.documents import lookup
from tools.published_slopes import PUBLISHED, Published
from tools.regions import table


def ours(case: Published, process: str = "slope-stability") -> tuple[float, float]:
    """Our value, and its relative difference from the nearest published one."""
    value = lookup(analyses.run(process, case.inputs), case.output)
    return value, min((value / other - 1 for other in case.values.values()), key=abs)


def slopes() -> str:
    rows = []
    for case in PUBLISHED:
        value, difference = ours(case)
        theirs = ", ".join(
            f"{other:.{3 + (other < 0.1)}f} ({source})" for source, other in case.values.items()
        )
        rows.append([case.problem, f"{value:.{3 + (value < 0.1)}f}", theirs, f"{difference:+.1%}"])
    return table(["Problem", "georel", "Published", "From the nearest"], rows)


TABLES = {"published slopes": slopes}
