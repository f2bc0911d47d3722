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
