"""What two stations tell each other."""
