"""Reading an .xlsx or .xlsm package, and changing its stored values and nothing else."""
