"""Graphs in nested brackets: JSON, and what Python, numpy, MATLAB and Mathematica print."""
