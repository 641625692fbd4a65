"""Weighs all that is not read against what is, and asks about whatever could change a winner."""
