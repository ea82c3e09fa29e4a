"""Our own versioned files, which every later release must open."""
