"""Every kind of spreadsheet file, read into one kind of grid."""
