"""A report as a reader meets it: in a real Chromium, from a local file, with the network off."""

import csv
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import Page

_ROWS = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"


@dataclass
class Reader:
    page: Page
    path: Path

    def settle(self):
        self.page.wait_for_function("() => document.body?.dataset.shown === (location.hash || '#')")

    def visit(self, **choices):
        """As pasting an address does. An open report is not loaded again."""
        self.page.goto(f"{self.path.as_uri()}#{urlencode(choices)}")
        self.settle()

    def choose(self, **labels):
        for control, label in labels.items():
            self.page.select_option(f"#{control}", label=label)
            self.settle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def text(self, selector):
        return self.page.inner_text(selector)

    def texts(self, selector):
        return self.page.locator(selector).all_text_contents()

    def table(self, figure):
        """Each row by its name, and its cells by their headings."""
        (_, *headings), *rows = self.page.eval_on_selector_all(f"#{figure} tr", _ROWS)
        return {name: dict(zip(headings, cells, strict=True)) for name, *cells in rows}

    def column(self, figure, heading):
        return {name: number(row[heading]) for name, row in self.table(figure).items()}

    def saved(self, figure, kind):
        with self.page.expect_download() as download:
            self.page.click(f"#{figure} [data-save={kind}]")
        assert download.value.suggested_filename.endswith(f".{kind}")
        return download.value.path()

    def saved_table(self, figure):
        with self.saved(figure, "csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))


@contextmanager
def reading(browser, path):
    """Fails if the page logs anything or asks for anything but itself."""
    with browser.new_context(offline=True, viewport={"width": 1280, "height": 900}) as context:
        page = context.new_page()
        page.set_default_timeout(120_000)
        complaints = []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        own = (path.as_uri(), "data:", "blob:")
        page.on("request", lambda request: request.url.startswith(own) or complaints.append(request.url))
        reader = Reader(page, path)
        reader.visit()
        yield reader
        assert not complaints


def number(text):
    if text == "n/a":
        return None
    return float(text.replace(",", "").replace("\N{MINUS SIGN}", "-").rstrip("%"))
