"""Answers "why is this number what it is?" and "why do these two differ?" from stored runs."""
