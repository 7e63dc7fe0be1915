"""Where the cell functions run: Excel, LibreOffice Calc, and recalculation with neither."""
