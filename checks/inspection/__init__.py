"""Measures a model or a scan that was made elsewhere."""
