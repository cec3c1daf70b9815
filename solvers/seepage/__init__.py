"""Internal. Saturated and unsaturated seepage in a section, by finite elements."""
