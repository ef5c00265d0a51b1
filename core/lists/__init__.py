"""Lists that change more often than Cooee does, or are not ours to bundle, and which the operator imports."""
