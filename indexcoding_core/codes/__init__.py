"""Real codes over finite fields: built from covers, verified by rank, and run on bytes."""
