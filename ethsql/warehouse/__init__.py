"""The DuckDB file: its format, reference tables, inputs and stored runs."""
