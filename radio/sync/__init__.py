"""One log on several machines, through Mosquitto."""
