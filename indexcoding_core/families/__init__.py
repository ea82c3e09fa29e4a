"""Graph families: generating their members, and their geometry."""
