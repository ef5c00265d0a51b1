"""Contest rules, which are data: their vocabulary, their calendars, and the files that hold them."""
