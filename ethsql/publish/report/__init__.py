"""One web page of charts and a map, with its figures inside it."""
