"""Published elastic stresses, and Eurocode 2 crack widths against structuralcodes' formulas."""

import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004

from tests.books import RECTANGLE, corners, rows

OLD = {"concrete": "Rck25", "steel": "FeB38k", "code": "DM1996"}


def test_example_4_1():
    section, load = RECTANGLE | OLD | {"h": 400}, {"N": 700, "Mx": 17.5, "My": 21, "type": "allowable"}
    row = rows("stress", section, corners(22, 300, 400, 35), [load]).iloc[0]
    assert (row.sigma_c, row.state) == (pytest.approx(9.099, rel=2e-3), "compressed")


@pytest.mark.parametrize(
    ("shape", "b", "h", "area", "load", "expected"),
    [
        pytest.param("rectangle", 300, 500, 1390, (350, 119), (8.450, 100.01, 262.70), id="4.2"),
        pytest.param("rectangle", 300, 600, 1640, (500, 200), (9.766, 114.10), id="4.4"),
        pytest.param("rectangle", 250, 600, 628, (-100, 60), (3.374, 256.70, 93.86), id="4.5"),
        pytest.param("ellipse", 250, 400, 942, (100, 60), (9.391, 152.35), id="4.6"),
    ],
)
def test_cracked_examples(shape, b, h, area, load, expected):
    rebar = [{"area": area, level: 30} for level in ("depth", "y")]
    loads = [{"N": load[0], "Mx": load[1], "type": "allowable"}]
    row = rows("stress", OLD | {"shape": shape, "b": b, "h": h}, rebar, loads).iloc[0]
    assert (row.sigma_c, row.sigma_s, row.x)[: len(expected)] == pytest.approx(expected, rel=2e-3)


def test_vcaslu_biaxial_stresses():
    row = rows("stress", RECTANGLE, corners(18), [{"N": 500, "Mx": 50, "My": 30, "type": "characteristic"}]).iloc[0]
    assert (row.sigma_c, row.sigma_s) == pytest.approx((11.04, 53.53), rel=3e-3)


@pytest.mark.parametrize("seed", range(25))
def test_ec2_crack_width_equals_structuralcodes(seed):
    random = np.random.default_rng(seed)
    b, h, fck, cover, stress = random.uniform([250, 180, 20, 20, 80], [1000, 900, 50, 45, 350]).tolist()
    count, diameter = int(random.integers(2, 6)), int(random.integers(10, 25))
    d, steel = h - cover - diameter / 2, count * math.pi * diameter**2 / 4
    x = 15 * steel / b * (math.sqrt(1 + 2 * b * d / (15 * steel)) - 1)
    rho = steel / (b * ec2_2004.hc_eff(h, d, x))
    wide = (b - 2 * cover - diameter) / (count - 1) > ec2_2004.w_spacing(cover, diameter)
    spacing = ec2_2004.sr_max_far(h, x) if wide else ec2_2004.sr_max_close(cover, diameter, rho, 0.8, 0.5)
    strain = ec2_2004.eps_sm_eps_cm(stress, 2e5 / ec2_2004.Ecm(fck + 8), rho, 0.4, ec2_2004.fctm(fck), 2e5)

    section = {"shape": "rectangle", "b": b, "h": h, "concrete": "mine", "cover": cover, "code": "EC2"}
    loads = [{"Mx": stress * steel * (d - x / 3) / 1e6, "type": "quasi-permanent"}]
    rebar = [{"n": count, "diameter": diameter, "depth": d}]
    row = rows("crack", section, rebar, loads, Concrete=[{"id": "mine", "fck": fck}]).iloc[0]
    assert (row.sigma_s, row.x, row.w_k) == pytest.approx((stress, x, ec2_2004.wk(spacing, strain)))
