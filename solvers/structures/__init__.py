"""Internal. Check dams: a gravity section, and a steel frame."""
