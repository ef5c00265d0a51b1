"""The equipment on the desk, reached over serial ports and sockets."""
