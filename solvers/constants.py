"""Numbers that several subjects share."""

# The unit weight of water, in kN/m³.
WATER = 9.81
# Half of χ² at 95%, with one degree of freedom: how far a log-likelihood falls to the end of its interval.
DROP = 1.920729
# A tonne-force, in kN.
TF = 9.80665
# In seconds.
HOUR = 3600.0
