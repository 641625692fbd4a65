"""Cuts each sheet into regions, settles their columns and picks out their rows."""
