"""The files in `sql/` and `macros/`: rendered, understood and put in order. Nothing here runs them."""
