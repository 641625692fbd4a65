"""The panels that show a result and analyse it."""
