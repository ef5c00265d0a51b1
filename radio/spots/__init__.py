"""What other programs hear: spots from a DX cluster, and contacts from WSJT-X."""
