"""Named soils."""

from solvers.seepage.model import Retention

# Carsel & Parrish (1988), class means: θr, θs, α per cm, n, and the conductivity in cm a day.
_TEXTURES = {
    "sand": (0.045, 0.43, 0.145, 2.68, 712.8),
    "loamy_sand": (0.057, 0.41, 0.124, 2.28, 350.2),
    "sandy_loam": (0.065, 0.41, 0.075, 1.89, 106.1),
    "loam": (0.078, 0.43, 0.036, 1.56, 24.96),
    "silt": (0.034, 0.46, 0.016, 1.37, 6.0),
    "silt_loam": (0.067, 0.45, 0.020, 1.41, 10.8),
    "sandy_clay_loam": (0.100, 0.39, 0.059, 1.48, 31.44),
    "clay_loam": (0.095, 0.41, 0.019, 1.31, 6.24),
    "silty_clay_loam": (0.089, 0.43, 0.010, 1.23, 1.68),
    "sandy_clay": (0.100, 0.38, 0.027, 1.23, 2.88),
    "silty_clay": (0.070, 0.36, 0.005, 1.09, 0.48),
    "clay": (0.068, 0.38, 0.008, 1.09, 4.8),
}
# Suzuki (1988), table 5.8. It gives α no unit, which we take as per cm, and misnames site G as H.
_SITES = {
    "suzuki_a": (0.1730, 0.415, 0.1703, 1.5215),
    "suzuki_b": (0.2135, 0.660, 0.0846, 1.5932),
    "suzuki_c": (0.1601, 0.398, 0.1622, 1.4178),
    "suzuki_d": (0.1372, 0.440, 0.1703, 1.5215),
    "suzuki_e": (0.1983, 0.511, 0.0450, 2.3493),
    "suzuki_f": (0.1731, 0.443, 0.1758, 1.5110),
    "suzuki_g": (0.1886, 0.493, 0.2670, 1.3441),
}
RETENTIONS = {
    name: Retention(row[0], row[1], round(100 * row[2], 6), row[3])
    for name, row in (_TEXTURES | _SITES).items()
}
CONDUCTIVITIES = {name: row[4] / 100 / 86_400 for name, row in _TEXTURES.items()}
