"""A study with a closed form: R − S, where β = (mean of R − 2) / √2."""

from tests.slopes import normal

MARGIN = {
    "variables": {"R": normal(4, 1), "S": normal(2, 1)},
    "expression": "R - S",
    "reliability": {"method": "fosm", "check": False},
}
MEAN, INDEX = "variables.R.mean", "reliability.reliability_index"
STUDY = {
    "process": "limit-state",
    "inputs": MARGIN,
    "vary": {MEAN: [3, 4, 5, 6]},
    "maximize": INDEX,
    "seed": 1,
}


def many(count, **reliability):
    inputs = MARGIN | {"reliability": reliability or MARGIN["reliability"]}
    return STUDY | {"inputs": inputs, "vary": {MEAN: {"from": 3, "to": 6, "count": count}}}
