"""A page printed to A4: by WeasyPrint, or else by an installed Edge or Chrome."""

import contextlib
import importlib
import io
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

_BROWSER_NAMES = ("msedge", "microsoft-edge", "google-chrome", "chrome", "chromium", "chromium-browser")
_WINDOWS_BROWSERS = ("Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe")
_WINDOWS_ROOTS = ("ProgramFiles(x86)", "ProgramFiles", "LocalAppData")
_MAC_BROWSERS = ("Google Chrome", "Microsoft Edge")
_BROWSER_FLAGS = (
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--no-pdf-header-footer",
)  # fmt: skip
_BROWSER_SECONDS = 120
WEASYPRINT = "weasyprint"


def find_printer() -> str | None:
    """WEASYPRINT, or the path of a browser that has printed a trial page; None if there is neither."""
    if _weasyprint_loads():
        return WEASYPRINT
    return next((str(browser) for browser in find_browsers() if render_pdf("<p>rcbatch", str(browser))), None)


def _weasyprint_loads() -> bool:
    try:
        # Without Pango, as is usual on Windows, the import prints advice and raises OSError.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            importlib.import_module("weasyprint")
    except (ImportError, OSError):
        return False
    return True


def render_pdf(html: str, printer: str) -> bytes | None:
    if printer != WEASYPRINT:
        # A browser now and then fails to start on a busy machine.
        return _print_with_browser(html, printer) or _print_with_browser(html, printer)
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher

    return HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"})).write_pdf()


def find_browsers() -> list[Path]:
    places = [Path(found) for name in _BROWSER_NAMES if (found := shutil.which(name))]
    places += [
        Path(os.environ[root], exe) for exe in _WINDOWS_BROWSERS for root in _WINDOWS_ROOTS if root in os.environ
    ]
    places += [Path(f"/Applications/{name}.app/Contents/MacOS/{name}") for name in _MAC_BROWSERS]
    return [place for place in places if place.is_file()]


def _print_with_browser(html: str, browser: str) -> bytes | None:
    # Chromium refuses to start as root with its sandbox on.
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with (
        contextlib.suppress(OSError, subprocess.SubprocessError),
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
    ):
        page, printed = Path(folder, "report.html"), Path(folder, "report.pdf")
        page.write_text(html, encoding="utf-8")
        files = [f"--user-data-dir={Path(folder, 'profile')}", f"--print-to-pdf={printed}", page.as_uri()]
        command = [browser, *_BROWSER_FLAGS, *as_root, *files]
        subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=True, timeout=_BROWSER_SECONDS)
        return printed.read_bytes()
    return None
