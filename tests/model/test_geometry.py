"""Shapes and the places of bars."""

import math

import pytest

from tests.books import RECTANGLE, SHAPES, read, sheets_of

AREAS = {
    "rectangle": 300 * 500,
    "T": 900 * 150 + 250 * 450,
    "I": 800 * 160 + 200 * 540 + 500 * 200,
    "pi": 1500 * 150 + 2 * 200 * 550,
    "box": 1800 * 180 + 2 * 200 * 560 + 900 * 160,
    "L": 600 * 200 + 250 * 500,
    "circle": math.pi * 300**2,
    "ring": math.pi * (450**2 - 290**2),
    "ellipse": math.pi * 250 * 400,
}


def built(kind, rebar=(), stirrups=None, **changes):
    section = {"shape": kind, **SHAPES[kind], "concrete": "C25/30"} | changes
    return read(sheets_of(section, rebar, stirrups=stirrups)).sections[0]


@pytest.mark.parametrize("kind", AREAS)
def test_area_and_origin(kind):
    shape = built(kind).shape
    assert shape.outline.area == pytest.approx(AREAS[kind])
    assert shape.outline.polygon.is_valid
    assert shape.bounds[:2] == (0, 0)


def test_web_height_stands_for_the_height():
    assert built("I", h=None, hw=540).shape.height == 900


def test_an_l_has_its_leg_on_the_left_and_its_flange_where_it_is_given():
    x, y = (600 * 200 * 300 + 250 * 500 * 125) / AREAS["L"], (600 * 200 * 100 + 250 * 500 * 450) / AREAS["L"]
    assert built("L").shape.outline.centroid == pytest.approx((x, y))
    assert built("L", tf_bottom=None, tf_top=200).shape.outline.centroid == pytest.approx((x, 700 - y))


@pytest.mark.parametrize(
    ("kind", "layer", "xs"),
    [
        ("rectangle", {"n": 3, "y": 50}, [48, 150, 252]),
        ("rectangle", {"n": 1, "y": 50}, [150]),
        ("T", {"n": 2, "depth": 50}, [48, 852]),
        ("T", {"n": 2, "depth": 150}, [373, 527]),
        ("pi", {"n": 4, "y": 50}, [348, 452, 1048, 1152]),
        ("pi", {"n": 2, "y": 50}, [400, 1100]),
    ],
)
def test_bars_spread_inside_the_cover_and_the_stirrups(kind, layer, xs):
    section = built(kind, [layer | {"diameter": 20}], {"diameter": 8, "spacing": 100}, cover=30)
    assert list(section.bars.x) == pytest.approx(xs)


def test_with_no_cover_the_sides_are_as_clear_as_the_nearest_face():
    assert list(built("rectangle", [{"n": 2, "diameter": 18, "depth": 50}]).bars.x) == pytest.approx([50, 250])
    assert list(built("rectangle", [{"n": 2, "diameter": 20, "depth": 250}]).bars.x) == pytest.approx([40, 260])


def test_layers_at_one_level_share_the_width_with_the_larger_bars_outside():
    bars = built("rectangle", [{"n": 2, "diameter": d, "y": 45} for d in (16, 30)], cover=30).bars
    assert sorted(zip(bars.x, bars.diameter, strict=True)) == [(45, 30), (115, 16), (185, 16), (255, 30)]


def test_an_odd_number_of_bars_in_two_webs_keeps_its_area_and_symmetry():
    project = read(
        sheets_of({"shape": "pi", **SHAPES["pi"], "concrete": "C25/30"}, [{"n": 5, "diameter": 20, "y": 50}])
    )
    bars = project.sections[0].bars
    assert (bars.area.sum(), bars.area @ bars.x / bars.area.sum()) == pytest.approx((500 * math.pi, 750))
    assert project.warnings[0].place == "Rebar!B2"


def test_a_line_and_a_circle_of_bars():
    line = built("rectangle", [{"n": 3, "diameter": 12, "x": 50, "y": 50, "x_end": 250, "depth_end": 50}]).bars
    assert list(zip(line.x, line.y, strict=True)) == [(50, 50), (150, 250), (250, 450)]
    ring = built("circle", [{"n": 4, "diameter": 12, "radius": 200}]).bars
    assert (list(ring.x), list(ring.y)) == (pytest.approx([300, 500, 300, 100]), pytest.approx([500, 300, 100, 300]))


def test_steel_by_area_may_lie_between_the_webs():
    assert list(built("box", [{"area": 800, "y": 450}]).bars.x) == pytest.approx([900])


@pytest.mark.parametrize("layer", [{"diameter": 20, "x": 50}, {"n": 3, "diameter": 20}, {"area": 900}])
def test_a_bar_entered_twice_is_warned_of(layer):
    project = read(sheets_of(RECTANGLE, [layer | {"y": 50}] * 2, [{"N": 1}]))
    assert [warning.text("en")[:9] for warning in project.warnings] == ["Rebar!A3:"]
