"""A user's file or object becomes a model value. `files` and `objects` are the ways in for a
graph, and `solutions` for a solution."""
