"""The Screen panel, and its PDF."""
