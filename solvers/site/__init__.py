"""Internal. What site investigations say about the ground."""
