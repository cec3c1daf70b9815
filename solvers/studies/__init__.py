"""Internal. Choosing among designs."""
