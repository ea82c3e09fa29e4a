"""The parts of the Guarantees page."""
