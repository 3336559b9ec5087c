"""Local population estimates by ethnic group, sex and age, in SQL on DuckDB."""

__version__ = "0.1.0"
