"""The editable tables and the settings form."""
