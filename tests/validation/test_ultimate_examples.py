"""Published ultimate-state figures. docs/validation.md names the sources and explains each difference."""

import pytest

from tests.books import bending, section_json

OLD = {"shape": "rectangle", "concrete": "Rck30", "steel": "FeB44k", "code": "DM1996"}
STIFFER = {"Steel": [{"id": "FeB44k", "fyk": 430, "Es": 210_000}]}


def test_example_4_7():
    rebar = [{"area": 942, "depth": depth} for depth in (30, 470)]
    loads = [{"N": n, "Mx": 1} for n in (2200, 1500, 800, 100, -500)]
    # So near the tip, the first figure depends on the text's rounding of the strengths.
    section, concrete = OLD | {"b": 300, "h": 500}, [{"id": "Rck30", "Rck": 30, "fcd": 13.23}]
    steel = {"id": "FeB44k", "fyk": 430, "fyd": 374}
    found = bending(section, rebar, loads, Concrete=concrete, Steel=[steel])
    assert list(found.M_Rd) == pytest.approx([29.27, 213.58, 272.16, 177.08, 45.02], rel=2e-3)
    assert list(found.field) == ["5", "4", "3", "2", "1"]
    assert list(found.failure) == ["brittle", "brittle", "ductile", "ductile", "ductile"]
    stiffer = bending(section, rebar, loads, Concrete=concrete, Steel=[steel | {"Es": 210_000}])
    assert stiffer.M_Rd[0] == pytest.approx(30.18, rel=2e-3)


def test_example_4_8():
    section, rebar = OLD | {"b": 250, "h": 600}, [{"area": 800, "depth": depth} for depth in (30, 570)]
    points = [(1366.2, 256.21), (1011.5, 306.07), (395.7, 255.95), (140.2, 198.24), (-157.1, 120.01)]
    found = bending(section, rebar, [{"N": n, "Mx": 1} for n, _ in points], **STIFFER)
    assert list(found.M_Rd) == pytest.approx([moment for _, moment in points], rel=2e-3)
    assert list(found.x) == pytest.approx([454.4, 377.8, 147.8, 95.0, 51.8], rel=2e-3)
    summary = section_json(section, rebar, **STIFFER)
    assert (summary["N_Rd_max"], summary["N_Rd_min"]) == pytest.approx((2186, -598.4), rel=2e-3)
    assert summary["notable"]["balanced+"] == pytest.approx({"N": 1011.5, "Mx": 306.07}, rel=2e-3)
    assert summary["notable"]["both_limits+"] == pytest.approx({"N": 395.7, "Mx": 255.95}, rel=2e-3)
