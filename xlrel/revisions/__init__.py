"""From one revision of a product to the next: what changed, and what the user corrected."""
