"""A project folder: its project file, declarations, and overrides of the built-in files."""
