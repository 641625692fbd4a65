"""Sets up, tests and packages the product."""
