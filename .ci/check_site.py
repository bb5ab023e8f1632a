"""Open every page of the built site in Chromium, with no network, and report what is broken."""

import argparse
import shutil
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

from playwright.sync_api import Page, Route, ViewportSize, sync_playwright

DESKTOP = ViewportSize(width=1360, height=900)
PHONE = ViewportSize(width=390, height=844)
SEARCH_WORD = "bisignant"

# Runs in the page, once its mathematics has been typeset.
INSPECT = r"""async () => {
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  const all = (selector) => [...document.querySelectorAll(selector)];
  const brief = (text) => text.trim().replace(/\s+/g, " ").slice(0, 90);
  const faults = [];
  all("img").forEach((image, i) => {
    if (!image.naturalWidth) faults.push(`image ${i + 1} is missing: ${brief(image.src)}`);
    if (!image.alt.trim()) faults.push(`image ${i + 1} has no alt text`);
  });
  for (const error of all("mjx-merror")) faults.push(`bad TeX: ${error.dataset.mjxError}`);

  const prose = document.querySelector("main").cloneNode(true);
  prose.querySelectorAll("pre, code, script, style, mjx-container").forEach((e) => e.remove());
  for (const [text] of prose.textContent.matchAll(/(\\[a-zA-Z(\[]|\$\$|\$\S*[_^{]).*/g))
    faults.push(`unrendered TeX: ${brief(text)}`);
  for (const [text] of prose.textContent.matchAll(/:::.*/g))
    faults.push(`unrendered block: ${brief(text)}`);
  return {faults, links: all("a[href]").map((a) => a.href), ids: all("[id]").map((e) => e.id)};
}"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def served(site: Path) -> Iterator[str]:
    """The address of a loopback server for `site`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


class Checker:
    """One browser tab, and the faults that it has met."""

    def __init__(self, tab: Page, site: Path, address: str) -> None:
        self.tab, self.site, self.address = tab, site, address
        self.current = ""
        self.faults: list[str] = []
        self.links: dict[str, list[str]] = {}
        self.ids: dict[str, list[str]] = {}
        tab.route(lambda url: not url.startswith(address), self.block)
        tab.on("pageerror", lambda error: self.report(f"script error: {error.message}"))
        tab.on("console", lambda m: m.type == "error" and self.report(f"error: {m.text}"))
        tab.on("response", lambda r: r.status >= 400 and self.report(f"missing file: {r.url}"))

    def report(self, fault: str) -> None:
        self.faults.append(f"{self.current}: {fault.replace(self.address, '')}")

    def block(self, route: Route) -> None:
        self.report(f"needs the network: {route.request.url}")
        route.abort()

    def visit(self, page: str, screenshots: Path | None) -> None:
        """Check one page at both widths, and note its links and anchors."""
        self.current = page
        self.tab.goto(self.address + page)
        found = self.tab.evaluate(INSPECT)
        self.links[page], self.ids[page] = found["links"], found["ids"]
        for fault in found["faults"]:
            self.report(fault)
        for label, size in [("phone", PHONE), ("desktop", DESKTOP)]:
            self.tab.set_viewport_size(size)
            if (excess := self.tab.evaluate(OVERFLOW)) > 1:
                self.report(f"is {excess} pixels too wide for a {label}")
            if screenshots:
                name = page.removesuffix(".html").replace("/", "-")
                self.tab.screenshot(path=screenshots / label / f"{name}.png", full_page=True)

    def follow_links(self) -> None:
        """Every link within the site leads to a file, and to an anchor if it names one."""
        for page, links in self.links.items():
            self.current = page
            for link in sorted({link for link in links if link.startswith(self.address)}):
                parts = urlsplit(link)
                target = unquote(parts.path)[1:] + ("index.html" if parts.path[-1] == "/" else "")
                anchor = unquote(parts.fragment)
                if not (self.site / target).is_file():
                    self.report(f"broken link: {target}")
                elif anchor and target in self.ids and anchor not in self.ids[target]:
                    self.report(f"broken anchor: {link}")

    def search(self, page: str) -> None:
        """Search as a reader would: the first result must lead to a page that has the word."""
        self.current = page
        self.tab.goto(self.address + page)
        self.tab.locator(".smalldocs-search input:visible").first.fill(SEARCH_WORD)
        self.tab.wait_for_selector(".search-result, .search-none")
        if self.tab.locator(".search-result").count():
            self.tab.goto(self.tab.locator(".search-result").first.evaluate("a => a.href"))
            if SEARCH_WORD in self.tab.inner_text("main").lower():
                return
        self.report(f"the search for {SEARCH_WORD!r} does not find it")


def check(site: Path, pages: list[str], screenshots: Path | None = None) -> list[str]:
    """The faults of `pages`. Uses the `chromium` on PATH, or else Playwright's own."""
    with served(site) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        checker = Checker(browser.new_page(viewport=DESKTOP), site, address)
        for page in pages:
            checker.visit(page, screenshots)
        checker.follow_links()
        checker.search(pages[0])
        return list(dict.fromkeys(checker.faults))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", help="such as paper/errata.html; by default, all")
    parser.add_argument("--site", type=Path, default=Path(__file__).parent.parent / "_site")
    parser.add_argument("--screenshots", type=Path, metavar="FOLDER", help="save them here")
    given = parser.parse_args()
    built = [path.relative_to(given.site) for path in sorted(given.site.rglob("*.html"))]
    pages = given.pages or [path.as_posix() for path in built]
    if not pages:
        parser.error(f"there are no pages in {given.site}: run .ci/build_site.py first")
    faults = check(given.site, pages, given.screenshots)
    for fault in faults:
        print(fault, file=sys.stderr)
    print(f"Pages opened: {len(pages)}. Faults: {len(faults)}.")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
