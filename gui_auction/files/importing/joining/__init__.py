"""Joins the regions by id into one draft, and makes the scenario from it."""
