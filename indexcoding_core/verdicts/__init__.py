"""The broadcast rate itself: lower bounds, searches for codes, and the judge of both."""
