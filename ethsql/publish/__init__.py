"""Turns stored runs into files to send: workbooks, CSV, Parquet and a report."""
