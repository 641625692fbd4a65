"""The functions and the result types that programs may rely on, by subject."""
