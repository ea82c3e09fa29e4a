"""What every layer shares: the instance, the table of schemes, time and size limits."""
