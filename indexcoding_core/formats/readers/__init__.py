"""Reading graphs that other tools wrote, or that people typed."""
