"""Finds and proves the best awards. Nothing here decides what the rules are."""
