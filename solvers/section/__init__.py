"""Internal. The one model of a cross-section: a ground line, a base, and layers between them."""
