"""Many graphs at once: what-ifs, sweeps, the gap hunter and the census."""
