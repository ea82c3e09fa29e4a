"""Rechecks results from their definitions, in exact arithmetic.

Nothing here uses a solver or shares code with the searches that produce the results.
"""
