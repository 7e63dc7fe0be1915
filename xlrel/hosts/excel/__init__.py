"""Excel on Windows: the VBA add-in, on xlwings as the transport."""
