"""The process `design-study`, which runs any of the others."""

from collections.abc import Mapping
from functools import partial

from analyses.design_study.examples import EXAMPLES
from analyses.design_study.figures import FIGURES
from analyses.design_study.inputs import study_inputs
from analyses.design_study.result import RESULT, TABLES
from analyses.design_study.solving import job_of_row, methods, solve
from analyses.process import Process


def over(processes: Mapping[str, Process]) -> Process:
    return Process(
        id="design-study",
        title="Design study",
        description=(
            "Runs another process over lists, ranges and named alternatives of its inputs, and finds the "
            "design that minimizes an output within limits on others."
        ),
        version="1.0.0",
        inputs=study_inputs(processes),
        result=RESULT,
        solve=partial(solve, processes),
        methods=methods,
        headlines={
            "variants": "Variants",
            "best.alternative": "Best alternative",
            "best.values": "Best values",
            "best.objective": "Its objective",
            "conventional.values": "Conventional design",
            "conventional.objective": "Its objective, to compare",
        },
        figures=FIGURES,
        tables=TABLES,
        job_of_row=partial(job_of_row, processes),
        examples=EXAMPLES,
    )
