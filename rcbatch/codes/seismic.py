"""Ductility and seismic detailing by NTC 2018 7.4. They stand in under NTC 2008 and Eurocode 2 as well."""

from rcbatch.codes.detailing import Rule

FALL = 0.15  # of the peak moment, at which the ultimate curvature is reached
AXIAL_LIMITS = {"A": 0.55, "B": 0.65}  # nu_d
LONG_PERIOD_DEMAND = "1.2 * (2 * q0 - 1)"
SHORT_PERIOD_DEMAND = "1.2 * (1 + 2 * (q0 - 1) * TC / T1)"
CLAUSES = {"mu_demand": "NTC 2018 [7.4.3]", "mu_phi": "NTC 2018 §4.1.2.3.4.2", "nu_d": "NTC 2018 §7.4.4.2.1"}


def curvature_demand(q0: float, period: float, corner: float) -> float:
    return 1.2 * (2 * q0 - 1 if period >= corner else 1 + 2 * (q0 - 1) * corner / period)


def seismic_rules(ductility_class: str) -> tuple[Rule, ...]:
    """`seismic` holds for a section with seismic rows, and `zone` if it also lies in a dissipative zone."""
    high = ductility_class == "A"

    def beam(name: str, provided: str, relation: str, limit: str, unit: str, clause: str, when: str) -> Rule:
        return Rule(
            name, ("beam",), provided, ">=" if relation == ">=" else "<=", limit, unit, f"NTC 2018 {clause}", when
        )

    def column(*terms: str) -> Rule:
        return beam(*terms)._replace(roles=("column",))

    bars, hoops = "§7.4.6.2.1", "§7.4.6.2.2"
    beam_pitch = f"min(d / 4, {175 if high else 225}, {6 if high else 8} * phi_min, 24 * phi_st)"
    column_pitch = "min(b_min / 3, 125, 6 * phi_min)" if high else "min(b_min / 2, 175, 8 * phi_min)"
    hoop_size = "max(6, 0.4 * phi_max * sqrt(fyk / fywk))" if high else "6"
    confining = "max(30 * mu_demand * nu_d * eps_yd * b_min / b_core - 0.035, 0)"
    return (
        beam("seismic_concrete", "fck", ">=", "20", "MPa", "§7.4.2.1", "seismic")._replace(roles=("beam", "column")),
        beam("seismic_steel", "eps_uk", ">=", "7.5", "%", "§7.4.2.2", "seismic")._replace(roles=("beam", "column")),
        beam("seismic_width", "bw", ">=", "max(200, 0.25 * h)", "mm", "§7.4.6.1.1", "seismic"),
        beam("seismic_bars", "n_14", ">=", "2", "", bars, "seismic"),
        beam("seismic_As_min", "As_lesser", ">=", "1.4 / fyk * bw * h", "mm²", "[7.4.26]", "seismic"),
        beam("seismic_As_max", "As_face", "<=", "As_lesser + 3.5 / fyk * bw * h", "mm²", "[7.4.26]", "seismic"),
        beam("seismic_compression_steel", "As_lesser", ">=", "0.5 * As_face", "mm²", bars, "zone"),
        beam("seismic_compression_steel", "As_lesser", ">=", "0.25 * As_face", "mm²", bars, "outside_zone"),
        beam("seismic_stirrup_diameter", "phi_hoop", ">=", "6", "mm", bars, "zone"),
        beam("seismic_stirrup_spacing", "s", "<=", beam_pitch, "mm", bars, "zone"),
        column("seismic_width", "b_min", ">=", "250", "mm", "§7.4.6.1.2", "seismic"),
        column("seismic_bar_spacing", "s_bars", "<=", "250", "mm", hoops, "seismic"),
        column("seismic_As_min", "As", ">=", "0.01 * Ac", "mm²", "[7.4.28]", "seismic"),
        column("nu_d", "nu_d", "<=", f"{AXIAL_LIMITS[ductility_class]}", "", "§7.4.4.2.1", "seismic"),
        column("held_bar_spacing", "s_held", "<=", "150" if high else "200", "mm", hoops, "zone"),
        column("seismic_stirrup_diameter", "phi_hoop", ">=", hoop_size, "mm", hoops, "zone"),
        column("seismic_stirrup_spacing", "s", "<=", column_pitch, "mm", hoops, "zone"),
        column("omega_wd_min", "omega_wd", ">=", "0.12" if high else "0.08", "", hoops, "zone"),
        column("omega_wd", "alpha_omega", ">=", confining, "", "[7.4.29]", "by_hoops"),
    )
