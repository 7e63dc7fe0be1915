"""What a report says. Each figure and table is described here once, and each output only draws it."""
