"""The document, its result and the work in hand. Nothing here is a widget."""
