"""Seepage problems that several tests use, as job inputs."""

import numpy as np

import analyses


def box(width, height, material, **sides):
    """A rectangle, with a boundary for each named side: a type and perhaps a value."""
    ends = {
        "top": [[0, height], [width, height]],
        "bottom": [[0, 0], [width, 0]],
        "left": [[0, 0], [0, height]],
        "right": [[width, 0], [width, height]],
    }
    return {
        "ground": ends["top"],
        "base_elevation": 0,
        "layers": [{"material": "soil"}],
        "materials": {"soil": material},
        "boundaries": [
            {"along": ends[side], **dict(zip(("type", "value"), own, strict=False))}
            for side, own in sides.items()
        ],
    }


def gardner(conductivity, alpha):
    return {
        "conductivity": conductivity,
        "retention": {"model": "gardner", "theta_r": 0.1, "theta_s": 0.4, "alpha": alpha},
    }


def seep(inputs, **changes):
    return analyses.run("seepage", inputs | changes)


def heads(result, snapshot=-1):
    return np.array([probe["pressure_head"] for probe in result["snapshots"][snapshot]["probes"]])
