"""Questions that take more than one clearing to answer."""
