"""Recalculating a workbook's stored values, with the embedded engine or with LibreOffice."""
