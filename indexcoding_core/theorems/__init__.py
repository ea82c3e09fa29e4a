"""The paper’s guarantees for graph families, and the quantities that they relate."""
