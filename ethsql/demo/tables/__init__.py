"""The synthetic country as its statistical office would publish it, each table as the text of a file."""
