"""The log: a folder with a database of changes, and the Cabrillo file made from it."""
