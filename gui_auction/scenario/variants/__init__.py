"""Variants: finding their differences from the base, applying them, and keeping them in step with it."""
