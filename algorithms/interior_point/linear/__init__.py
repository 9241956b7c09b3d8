"""The linear algebra of interior-point. It knows nothing of barriers, merit functions or stopping."""
