"""Public functions whose results show themselves in a notebook: pictures and tables."""
