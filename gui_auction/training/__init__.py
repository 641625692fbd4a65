"""Lessons: their files, and the live figures in their text."""
