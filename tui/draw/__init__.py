"""What the screen shows, as rows of inked text. Nothing here decides anything."""
