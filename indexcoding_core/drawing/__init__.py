"""A graph as it is seen: the workspace, its paint and its pictures. No mathematics imports it."""
