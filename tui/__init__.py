"""The Textual app and the command line. Nothing about a contest is decided here."""
