"""The problem: popularities, users and their chances, and the bounds on any download."""
