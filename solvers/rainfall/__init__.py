"""Internal. Rain: records, extremes, the annual probability of failure, and warning by back-analysis."""
