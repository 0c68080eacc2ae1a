"""Stage 6, writers: each format renders the same immutable result."""
