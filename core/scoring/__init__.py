"""The one scorer, which serves typing, logging, edits and files alike."""
