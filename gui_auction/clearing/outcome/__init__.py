"""The result, with its causes, reasons, tables and curves."""
