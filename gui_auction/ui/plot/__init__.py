"""The plot of demand against supply, and the smaller charts."""
