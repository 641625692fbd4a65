"""Many auctions drawn around one scenario, and what they have in common."""
