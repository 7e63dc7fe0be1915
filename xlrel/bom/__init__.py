"""Parts lists: reading them, the handbook, and the prediction."""
