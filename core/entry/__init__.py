"""The operating desk as a plain state machine: fed keys, and tested without a terminal."""
