"""The supported names. Once released, none may change: this file only grows."""

import dataclasses
import inspect
import pkgutil
import re
import typing
from importlib import import_module

import pytest

import solvers
from tests.services import ROOT

UNCERTAIN = "settings * correlations method slices progress"
# Each name with its parameters, which for a dataclass are its fields.
SURFACE = {
    "solvers": {"Notice": "code message", "Progress": None, "SolverError": None},
    "solvers.reliability": {
        "METHODS": None,
        "Distribution": "family mean std from_standard",
        "Estimate": "method failure_probability reliability_index evaluations sensitivities "
        "confidence_interval cov margin_mean margin_std design_point partial_factors curvatures check steps "
        "notices",
        "JointDistribution": None,
        "LimitState": "variables margin system budget",
        "RandomVector": None,
        "Sensitivity": "importance alpha",
        "Settings": "method samples target_cov seed check",
        "analyse": "state settings progress",
        "distributions": None,
    },
    "solvers.reliability.distributions": {
        **dict.fromkeys(("normal", "lognormal", "gumbel", "weibull", "gamma"), "mean std"),
        "beta": "mean std lower upper",
        "exponential": "mean",
        "gev": "mean std shape",
        "triangular": "lower mode upper",
        "truncated": "parent lower upper",
        "uniform": "lower upper",
    },
    "solvers.slope": {
        "METHODS": None,
        "Circle": "center radius",
        "CorrelationLength": "horizontal vertical",
        "Crack": "depth water_depth",
        "GeometryError": None,
        "Layer": "material top polygon",
        "Load": "start end at_start at_end",
        "Search": "circular toe_range head_range min_depth effort",
        "SliceTable": "material x y width height base_angle base_length weight vertical_load horizontal_load "
        "pore_pressure cohesion friction_angle effective_normal_force shear_force m_alpha "
        "interslice_normal_force interslice_shear_force",
        "Slope": "ground base_elevation layers materials water loads tension_crack kh kv",
        "Soil": "unit_weight cohesion friction_angle friction_coefficient saturated_unit_weight "
        "cohesion_gradient cohesion_datum correlation_length",
        "Stability": "safety_factor surface points slices interslice_ratio notices",
        "Surface": "path circle",
        "Variable": "name distribution lower upper",
        "Water": "piezometric_line ru unit_weight",
        "analyse_slope": "slope shape * method slices progress",
        "surface_probability": f"slope shape {UNCERTAIN}",
        "system_probability": f"slope search {UNCERTAIN}",
    },
}
MEMBERS = {
    f"{module}.{name}": (getattr(import_module(module), name), parameters)
    for module, names in SURFACE.items()
    for name, parameters in names.items()
}
MEMBERS["JointDistribution.of"] = (
    import_module("solvers.reliability").JointDistribution.of,
    "variables correlations",
)
CALLABLE = [name for name, (_, parameters) in MEMBERS.items() if parameters]


def parameters_of(member):
    if dataclasses.is_dataclass(member):
        return [field.name for field in dataclasses.fields(member) if not field.kw_only]
    given = inspect.signature(member).parameters.values()
    keywords = [own.name for own in given if own.kind is own.KEYWORD_ONLY]
    return [own.name for own in given if own.name not in keywords] + ["*"] * bool(keywords) + keywords


def classes_in(hint):
    for inner in hint if isinstance(hint, list) else typing.get_args(hint):
        yield from classes_in(inner)
    if isinstance(hint, type) and hint.__module__.startswith("solvers"):
        yield hint


def test_only_the_supported_modules_declare_names_and_other_packages_say_so():
    found = {info.name: info.ispkg for info in pkgutil.walk_packages(solvers.__path__, "solvers.")}
    modules = {name: import_module(name) for name in ("solvers", *found)}
    declared = {name: set(module.__all__) for name, module in modules.items() if hasattr(module, "__all__")}
    assert declared == {name: set(names) for name, names in SURFACE.items()}
    for name in found.keys() - SURFACE.keys():
        assert not found[name] or name.endswith(".kernels") or "Internal" in modules[name].__doc__


@pytest.mark.parametrize("name", CALLABLE)
def test_parameters_keep_their_names_and_order(name):
    member, parameters = MEMBERS[name]
    assert parameters_of(member) == parameters.split()


@pytest.mark.parametrize("name", CALLABLE)
def test_whatever_is_taken_or_returned_is_supported_too(name):
    member, parameters = MEMBERS[name]
    hints = [
        hint for key, hint in typing.get_type_hints(member).items() if key in (*parameters.split(), "return")
    ]
    supported = [own for own, _ in MEMBERS.values()]
    assert [own for own in classes_in(hints) if own not in supported] == []


def test_the_manual_lists_the_same_names():
    rows = re.findall(r"^\| `([\w.]+)` \|(.*)", (ROOT / "docs" / "library.md").read_text("utf-8"), re.M)
    assert {module: set(re.findall(r"`(\w+)`", names)) for module, names in rows} == {
        module: set(names) for module, names in SURFACE.items()
    }
