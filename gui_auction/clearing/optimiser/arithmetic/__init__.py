"""Shortcuts in exact arithmetic, with no tolerance anywhere. Each module opens with its proof."""
