"""The Simulate panel, and its PDF."""
