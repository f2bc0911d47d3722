import io
import math
import re
from itertools import cycle

import pypdf
import pytest
from lxml import html as dom
from rcbatch.report.html import render_html

import rcbatch
from rcbatch.checks.findings import Findings
from rcbatch.report import pdf
from tests.books import RECTANGLE, SAMPLES, corners, read, sheets_of


def report(project, language="en"):
    return render_html(Findings(project), language)


def printed(element, language):
    """An element's arithmetic as Python."""
    text = dom.tostring(element, encoding="unicode", with_tail=False).replace("<sup>", "**(").replace("</sup>", ")")
    text = dom.fromstring(text).text_content()
    if language == "it":
        text = text.replace(",", ".").replace(";", ",")
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    return text.replace("·", "*").replace("−", "-").replace("√", "sqrt").replace("∞", "inf").replace("π", "pi")


def redo(page, language):
    """Work every printed substitution again, and count them."""
    lines = page.xpath("//td[span[@class='numbers']]")
    for line in lines:
        numbers, result = (printed(line.find_class(name)[0], language) for name in ("numbers", "result"))
        assert eval(numbers, vars(math).copy()) == pytest.approx(float(result), rel=5e-4, abs=1e-3), line.text_content()
    return len(lines)


@pytest.mark.parametrize(("sample", "language"), list(zip(SAMPLES, cycle(("en", "it")))))
def test_a_checker_can_redo_every_line_of_the_samples(sample, language):
    project = rcbatch.read_workbook(sample)
    page = dom.fromstring(report(project, language))
    assert redo(page, language) > 5 * len(project.sections)
    for chapter in page.iter("section"):
        assert len(chapter.findall(".//svg")) >= 3
    for grid in page.find_class("totalled"):
        *parts, total = [[printed(cell, language) for cell in row[1:]] for row in grid.find("tbody")]
        for column, cell in enumerate(total):
            if cell:
                assert sum(float(part[column]) for part in parts) == pytest.approx(float(cell), abs=0.06 * len(parts))


@pytest.mark.parametrize("code", ["NTC2018", "NTC2008", "EC2", "DM1996"])
def test_every_line_of_the_rarer_cases(code):
    cases = {
        "block": ({"concrete": "block", "role": "column"}, {"N": 2000, "Mx": -3}),
        "hard": ({"steel": "hard"}, {"N": -480, "Mx": 5}),
        "B500": ({"steel": "B500B", "concrete": "own"}, {"N": 9000}),
        "unloaded": ({}, {}),
    }
    sheets = {
        "Project": {"code": code, "load_path": "constant eccentricity" if code == "EC2" else None},
        "Sections": [{"id": name, **RECTANGLE, **section} for name, (section, _) in cases.items()],
        "Rebar": [{"section": name, **layer} for name in cases for layer in (corners(12)[0], corners(26)[1])],
        "Loads": [{"section": name, **load} for name, (_, load) in cases.items()],
        "Concrete": [{"id": "block", "class": "C70/85", "law": "stress-block"}, {"id": "own", "Rck": 30, "fcd": 12}],
        "Steel": [{"id": "hard", "fyk": 450, "law": "hardening"}],
    }
    assert redo(dom.fromstring(report(read(sheets))), "en") > 20


def test_long_tables_are_counted_not_printed():
    text = report(read(sheets_of(RECTANGLE, corners(18), [{"Mx": k, "combination": f"LC{k}"} for k in range(400)])))
    assert "LC399" in text
    assert "LC200" not in text
    assert "in the result sheets: 395" in text


def test_the_users_text_stays_text_and_nothing_is_fetched():
    hostile = '<script>x</script>"$x$'
    sheets = sheets_of(loads=[{"section": hostile, "N": 1, "member": hostile}], Project={"name": hostile})
    sheets["Sections"][0]["id"] = hostile
    page = dom.fromstring(report(read(sheets)))
    assert not page.xpath("//script | //link | //*[@src]")
    assert hostile in page.find(".//section/h2").text_content()
    assert all(link.startswith("#") for link in page.xpath("//@href"))


@pytest.mark.parametrize("printer", [pdf.print_with_weasyprint, pdf.print_with_browser])
def test_the_pdf_is_a4_and_says_the_verdict(printer):
    data = printer(report(read(sheets_of(RECTANGLE, corners(18), [{"N": 396.513, "Mx": 200}])), "it"))
    if data is None:
        pytest.skip("this way of printing is not installed")
    pages = pypdf.PdfReader(io.BytesIO(data)).pages
    assert (float(pages[0].mediabox.width), float(pages[0].mediabox.height)) == pytest.approx((595.3, 841.9), abs=1)
    text = " ".join(page.extract_text() for page in pages)
    assert all(words in text for words in ("Relazione di calcolo", "FAIL", "159,8", "[4.1.18a]"))
    assert len(pages) <= 4
