"""The same slopes, set up in other programs."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any


def pyslope_acads() -> Any:
    """ACADS 1(a), ready for `analyse_slope`, with 10,000 circles of 50 slices."""
    from pyslope import Material, Slope

    slope = Slope(height=10, angle=None, length=20)
    slope.set_materials(Material(20, 19.6, 3, 15))
    slope.update_analysis_options(slices=50, iterations=10_000)
    return slope


def pyslope_circle(slope: Any) -> dict[str, Any]:
    """Its critical circle in ACADS's own frame, where the slope faces left and its toe is at (30, 25)."""
    x, y, radius = slope.get_min_FOS_circle()
    toe_x, toe_y = slope.get_bottom_coordinates()
    return {"center": [30 + toe_x - x, 25 + y - toe_y], "radius": radius}


def staff_engineer_sampling(
    ground: list[list[float]], circle: dict[str, Any], samples: int
) -> Callable[[], Any]:
    """Li & Lumb's slope without ru."""
    from slope_stability.geometry import SlopeGeometry, SlopeSoilLayer
    from slope_stability.probabilistic import monte_carlo_fos

    geometry = SlopeGeometry(
        list(map(tuple, ground)), [SlopeSoilLayer("soil", 15, 0, gamma=18, phi=30, c_prime=18)]
    )
    variables = {
        name: {"std": std, "dist": "normal"} for name, std in (("gamma", 0.9), ("c_prime", 3.6), ("phi", 3))
    }
    return lambda: monte_carlo_fos(
        geometry, variables, *circle["center"], circle["radius"], n=samples, seed=1, n_slices=50
    )


def xslope_search(inputs: dict[str, Any], start: list[tuple[float, float, str]]) -> Callable[[], float]:
    """Its non-circular Spencer search, which needs a starting surface."""
    from xslope.fileio import load_slope_data, save_slope_data_to_xlsx
    from xslope.search import noncircular_search

    names = list(inputs["materials"])
    data = {
        "unit_system": "si",
        "gamma_water": 9.81,
        "tcrack_depth": 0,
        "tcrack_water": 0,
        "k_seismic": 0,
        "max_depth": inputs["base_elevation"],
        "materials": [
            {
                "name": name,
                "gamma": m["unit_weight"],
                "option": "mc",
                "c": m["cohesion"],
                "phi": m["friction_angle"],
                "u": "none",
            }
            for name, m in inputs["materials"].items()
        ],
        "profile_lines": [
            {
                "mat_id": names.index(layer["material"]),
                "coords": list(map(tuple, layer.get("top", inputs["ground"]))),
            }
            for layer in inputs["layers"]
        ],
        "non_circ": [{"X": x, "Y": y, "Movement": movement} for x, y, movement in start],
    }
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "slope.xlsx")
        save_slope_data_to_xlsx(data, path)
        loaded = load_slope_data(path)
    return lambda: noncircular_search(loaded, "spencer", diagnostic=False, num_slices=50)[0][0]["FS"]
