"""Graphs in rows and columns: edge lists, adjacency lists, matrices and points."""
