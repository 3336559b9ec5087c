"""Rates of a user's events, as a workbook or a tidy file."""
