"""Logs as files: Cabrillo, ADIF and tables, read as people save them and written as sponsors want them."""
