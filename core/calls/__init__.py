"""Calls: how they are written, and where they are."""
