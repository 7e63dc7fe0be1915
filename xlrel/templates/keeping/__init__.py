"""Keeping a user's own sheets, cells and comments when a report is written anew."""
