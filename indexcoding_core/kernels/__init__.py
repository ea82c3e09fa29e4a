"""Compiled searches, in 64-bit integers so that their answers are exact.

Importing one compiles it, or loads it from numba's cache. Graphs small enough to list all
subsets never need them.
"""
