"""What the pages share. Mathematics lives in `indexcoding_core`; these only show it."""
