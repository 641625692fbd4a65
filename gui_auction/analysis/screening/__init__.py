"""Who could move the auction, and what each exemption changes."""
