"""What a lay reader is told of a run. It names no table or setting: the full record is in `about`."""

from ethsql.publish.reader.assumptions import assumptions, compared_assumptions
from ethsql.publish.reader.method import Section, method_page
from ethsql.publish.reader.notes import reader_notes

__all__ = ["Section", "assumptions", "compared_assumptions", "method_page", "reader_notes"]
