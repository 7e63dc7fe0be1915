"""LibreOffice Calc: the extension, its worker, and running the office suite."""
