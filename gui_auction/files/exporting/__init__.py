"""Workbooks fit to circulate."""
