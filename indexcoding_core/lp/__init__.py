"""The one linear program behind every scheme, solved by column generation and made exact."""
