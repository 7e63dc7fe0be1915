"""Reliability models. They take numbers and arrays, and know nothing of cells."""
