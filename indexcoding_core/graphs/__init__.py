"""Plain searches on a graph: acyclic sets, cliques and colourings."""
