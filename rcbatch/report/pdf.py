"""The HTML report printed to A4: by WeasyPrint, or else by an installed Edge or Chrome."""

import contextlib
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
_BROWSER_SECONDS = 900


def render_pdf(html: str) -> bytes | None:
    """None if this machine has nothing to print with."""
    return print_with_weasyprint(html) or print_with_browser(html)


def print_with_weasyprint(html: str) -> bytes | None:
    try:
        # Without Pango, as is usual on Windows, the import prints advice and raises OSError.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            from weasyprint import HTML
            from weasyprint.urls import URLFetcher
    except (ImportError, OSError):
        return None
    return HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"})).write_pdf()


def find_browsers() -> list[Path]:
    places = [Path(found) for name in _BROWSER_NAMES if (found := shutil.which(name))]
    places += [
        Path(os.environ[root], exe) for exe in _WINDOWS_BROWSERS for root in _WINDOWS_ROOTS if root in os.environ
    ]
    places += [Path(f"/Applications/{name}.app/Contents/MacOS/{name}") for name in _MAC_BROWSERS]
    return [place for place in places if place.is_file()]


def print_with_browser(html: str) -> bytes | None:
    # Chromium refuses to start as root with its sandbox on.
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    for browser in find_browsers():
        with (
            contextlib.suppress(OSError, subprocess.SubprocessError),
            tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        ):
            page, printed = Path(folder, "report.html"), Path(folder, "report.pdf")
            page.write_text(html, encoding="utf-8")
            files = [f"--user-data-dir={Path(folder, 'profile')}", f"--print-to-pdf={printed}", page.as_uri()]
            command = [str(browser), *_BROWSER_FLAGS, *as_root, *files]
            subprocess.run(command, capture_output=True, check=True, timeout=_BROWSER_SECONDS)
            return printed.read_bytes()
    return None
