"""Start-up, and the window that arranges the parts."""
