"""The reader: from a publisher's file and a layout to the finest cells of an input table."""
