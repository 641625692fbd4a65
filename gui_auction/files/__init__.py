"""Reading and writing scenarios and results."""
