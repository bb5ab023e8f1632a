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
SIZES = {"phone": PHONE, "desktop": DESKTOP}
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
  prose.append(...all("#TOC").map((contents) => contents.cloneNode(true)));
  prose.querySelectorAll("pre, code, script, style, mjx-container").forEach((e) => e.remove());
  for (const [text] of prose.textContent.matchAll(/(\\[a-z(\[#]|\$(\$|\S*[_^{]| ?[a-z]\b)).*/gi))
    faults.push(`unrendered TeX: ${brief(text)}`);
  for (const [text] of prose.textContent.matchAll(/(:::|^\| .* \|$).*/gm))
    faults.push(`unrendered block: ${brief(text)}`);
  return {faults, links: all("a[href]").map((a) => a.href), ids: all("[id]").map((e) => e.id)};
}"""

# The theme clips what is too wide, so this measures the column and not the page.
OVERFLOW = """() => {
  dispatchEvent(new Event("resize"));
  const main = document.querySelector("main");
  return main.getBoundingClientRect().left + main.scrollWidth - innerWidth;
}"""

# Opens the folded solutions, so that they are measured and photographed too.
UNFOLD = "document.querySelectorAll('.callout-collapse').forEach((e) => e.classList.add('show'))"

# Each of these is planted in a page before the real check, and must be reported.
PLANTED = {
    "broken link": '<a href="no-such-page.html">link</a>',
    "is missing": '<img src="no-such-image.png" alt="image">',
    "unrendered TeX": r"<p>\gamma</p>",
    "script error": "<script>noSuchFunction()</script>",
    "too wide": '<div style="width: 600px">wide</div>',
    "does not find it": "",  # a search for a word that is on no page
}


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

    def visit(self, page: str) -> None:
        """Check one page at both widths, and note its links and anchors."""
        self.current = page
        self.tab.goto(self.address + page)
        self.tab.evaluate(UNFOLD)
        found = self.tab.evaluate(INSPECT)
        self.links[page], self.ids[page] = found["links"], found["ids"]
        for fault in found["faults"]:
            self.report(fault)
        for label, size in SIZES.items():
            self.tab.set_viewport_size(size)
            if (excess := self.tab.evaluate(OVERFLOW)) > 1:
                self.report(f"is {excess:.0f} pixels too wide for a {label}")

    def photograph(self, page: str, folder: Path) -> None:
        """Save the page as it loads at each width."""
        self.current, name = page, page.removesuffix(".html").replace("/", "-")
        for label, size in SIZES.items():
            self.tab.set_viewport_size(size)
            self.tab.goto(self.address + page)
            self.tab.evaluate(UNFOLD)
            self.tab.evaluate(INSPECT)
            self.tab.screenshot(path=folder / label / f"{name}.png", full_page=True)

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

    def search(self, page: str, word: str) -> None:
        """Search as a reader would: the first result must lead to a page that has the word."""
        self.current = page
        self.tab.goto(self.address + page)
        self.tab.locator(".smalldocs-search input:visible").first.fill(word)
        self.tab.wait_for_selector(".search-result, .search-none")
        if self.tab.locator(".search-result").count():
            self.tab.goto(self.tab.locator(".search-result").first.evaluate("a => a.href"))
            if word in self.tab.inner_text("main").lower():
                return
        self.report(f"the search for {word!r} does not find it")


def blind_spots(checker: Checker, page: str) -> list[str]:
    """The kinds of fault that `checker` misses when they are planted in `page`."""
    html = (checker.site / page).read_text("utf-8")
    html = html.replace("</main>", "".join(PLANTED.values()) + "</main>")
    checker.tab.route(
        checker.address + page, lambda route: route.fulfill(body=html, content_type="text/html")
    )
    checker.visit(page)
    checker.follow_links()
    checker.search(page, "qzxqzx")
    checker.tab.close()
    found = "\n".join(checker.faults)
    return [f"the check no longer reports: {kind}" for kind in PLANTED if kind not in found]


def check(site: Path, pages: list[str], screenshots: Path | None = None) -> list[str]:
    """The faults of `pages`. Uses the `chromium` on PATH, or else Playwright's own."""
    with served(site) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        trial, checker = (Checker(browser.new_page(viewport=DESKTOP), site, address) for _ in "12")
        checker.faults += blind_spots(trial, pages[0])
        for page in pages:
            checker.visit(page)
            if screenshots:
                checker.photograph(page, screenshots)
        checker.follow_links()
        checker.search(pages[0], SEARCH_WORD)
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
