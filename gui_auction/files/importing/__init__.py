"""From the sheets of a book, as people keep them, to a scenario."""
