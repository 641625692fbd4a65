"""Blocks of cells to and from spreadsheets."""
