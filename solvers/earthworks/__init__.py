"""Internal. Embankments on soft clay and simple slopes, after Suzuki (1988), chapters 4 and 5."""
