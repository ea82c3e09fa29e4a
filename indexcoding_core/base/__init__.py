"""What every layer shares: bit sets, the table of schemes, time and size limits."""
