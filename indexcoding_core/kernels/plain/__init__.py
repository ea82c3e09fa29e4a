"""The kernels' own source, run by Python. `machine` here stands in for the compiled one."""
