"""Bounds on the broadcast rate that come from no covering scheme."""
