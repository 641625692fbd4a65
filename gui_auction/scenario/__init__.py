"""The immutable scenario, its column schema, cell parsing and validation."""
