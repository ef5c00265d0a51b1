"""Practice against simulated callers."""
