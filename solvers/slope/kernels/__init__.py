"""The slice engine's compiled loops. They see every mass sliding to the left: toe left, head right."""
