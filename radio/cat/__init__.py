"""Following and tuning a radio: four dialects and rigctld, under one polling loop."""
