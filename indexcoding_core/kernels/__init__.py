"""Compiled searches, in 64-bit integers so that their answers are exact.

Importing one compiles it, or loads it from numba's cache. So they are reached through `loading`,
which spares small graphs that wait.
"""
