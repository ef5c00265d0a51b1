"""Judging a contest: from a folder of entries to checked scores, rankings and a page to publish."""
