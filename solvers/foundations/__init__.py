"""Internal. Transmission towers and their caissons (Suzuki 1988, chapters 3 and 6)."""
