"""Writing graphs, pictures, results and codes for other tools."""
