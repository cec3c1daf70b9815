"""The georel command."""
