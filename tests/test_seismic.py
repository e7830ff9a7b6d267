import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from geonb import InputError, ValidityWarning, seismic
from geonb.ground import Layer, Profile


def test_the_official_workbook():
    """Spettri-NTC 1.0.3, Agliè, SLO."""
    site = {"ag": 0.019391108, "F0": 2.5978618, "Tc_star": 0.161592351, "ground": "B", "ST": 1.1}
    h, v = (
        seismic.ntc_spectrum(**site, q=2.4, floor=0),
        seismic.ntc_spectrum(**site, q=1.5, vertical=True),
    )
    assert (h.Ss, h.Cc, h.TB, h.TC, h.TD) == approx(
        (1.2, 1.58382985, 0.0853115968, 0.25593479, 1.67756443)
    )
    assert h([0, 0.2, 4]) == approx([0.025596262, 0.0277064797, 0.000743481046])
    assert (v.F, v(0), v(0.1)) == approx((0.488372409, 0.00400987078, 0.00694472675))
    assert seismic.ntc_spectrum(**site, q=2.4)(4) == approx(0.2 * site["ag"])


@pytest.mark.parametrize(
    ("ground", "Ss", "Cc"),
    [
        ("A", (1, 1, 1), 1),
        ("B", (1.2, 1.1, 1), 1.10 * 4**0.2),
        ("C", (1.5, 1.25, 1), 1.05 * 4**0.33),
        ("D", (1.8, 1.275, 0.9), 2.5),
        ("E", (1.6, 1.175, 1), 1.15 * 4**0.4),
    ],
)
def test_ntc_soil_factors(ground, Ss, Cc):
    spectra = [
        seismic.ntc_spectrum(ag=ag, F0=2.5, Tc_star=0.25, ground=ground) for ag in (0.05, 0.3, 0.5)
    ]
    assert [s.Ss for s in spectra] == approx(Ss) and spectra[0].Cc == approx(Cc)


def test_other_spectra_by_hand():
    T = [0, 0.1, 0.4, 1.2, 3]
    assert seismic.ec8_spectrum(ag=0.2, ground="C")(T) == approx(
        0.23 * np.array([1, 1.75, 2.5, 1.25, 1 / 3])
    )
    assert seismic.ec8_spectrum(ag=0.2, ground="D", kind=2, damping=0.15)(0.2) == approx(
        0.9 * 0.5**0.5
    )
    assert seismic.ec8_spectrum(ag=0.2, ground="A", damping=0.5)(0.2) == approx(0.275)
    assert seismic.ec8_spectrum(ag=0.2, ground="A", q=4)([0, 0.2, 3]) == approx(
        [0.4 / 3, 0.125, 0.04]
    )
    assert seismic.ec8_spectrum(ag=0.2, ground="E", vertical=True)([0, 0.1, 2]) == approx(
        [0.18, 0.54, 0.02025]
    )
    assert seismic.opcm_spectrum(zone=1, ground="D", q=2)([0, 0.5, 1.6]) == approx(
        0.4725 * np.array([1, 1.25, 0.625])
    )
    assert seismic.opcm_spectrum(zone=4, ground="B", vertical=True)([0, 0.1]) == approx(
        [0.045, 0.135]
    )


@pytest.mark.parametrize(
    ("layers", "old", "new"),
    [
        ([(2, 300), (50, 1200)], "A", "A"),
        ([(50, 360)], "B", "B"),
        ([(50, 359)], "C", "C"),
        ([(15, 120), (50, 300)], "D", "D"),
        ([(10, 250), (50, 900)], "E", "E"),
        ([(25, 330), (50, 1500)], "B", "E"),
        ([(10, 500), (50, 900)], "B", "B"),
    ],
)
def test_ground_categories(layers, old, new):
    site = Profile([Layer(thickness=h, Vs=V) for h, V in layers])
    assert [seismic.ground_category(site, code=c).category for c in ("ntc2008", "ntc2018")] == [
        old,
        new,
    ]


def test_special_and_short_profiles():
    with pytest.warns(ValidityWarning, match="S1"):
        seismic.ground_category(Profile([Layer(thickness=40, Vs=90)]), code="ntc2018")
    with pytest.raises(InputError, match="ends at 20"):
        seismic.ground_category(Profile([Layer(thickness=20, Vs=200)]), code="ec8")


def test_site_formulas_by_hand():
    assert seismic.vs_ohta_goto(N=10, z=3.03, soil="sand", age="pleistocene") == approx(
        54.33 * 1.303 * 1.086 * 10**0.366
    )
    assert seismic.vs_yoshida(N=81, sigma_v=10, soil="fine sand") == approx(147 * 10**0.14)
    years = [
        seismic.return_period(VN=50, CU=2, limit_state=s) for s in ("SLO", "SLD", "SLV", "SLC")
    ]
    assert years == approx([60, 101, 949, 1950], abs=0.5)


@pytest.mark.parametrize(
    ("work", "code", "options", "betas"),
    [
        ("slope", "ntc2018", {}, (0.2, 0.2, 0.27, 0.24, 0.3, 0.28)),
        ("cut", "ntc2008", {}, (0.2, 0.2, 0.27, 0.24, 0.3, 0.28)),
        ("wall", "ntc2008", {}, (0.2, 0.18, 0.29, 0.24, 0.31, 0.31)),
        ("cut", "ntc2018", {"limit_state": "SLD"}, (0.47,) * 6),
        ("wall overturning", "ntc2018", {}, (0.57,) * 6),
        ("fixed wall", "ntc2018", {}, (1,) * 6),
        ("wall", "ec8", {"r": 1.5}, (2 / 3,) * 6),
        ("slope", "opcm3274", {}, (0.5,) * 6),
    ],
)
def test_coefficients(work, code, options, betas):
    sites = [seismic.ec8_spectrum(ag=ag, ground=g, ST=1.2) for ag in (0.1, 0.2, 0.4) for g in "AB"]
    found = [seismic.coefficients(s, work=work, code=code, **options) for s in sites]
    assert [k.beta for k in found] == approx(betas)
    assert (found[1].kh, found[1].kv) == approx((0.144 * betas[1], 0.072 * betas[1]))


@pytest.mark.parametrize("T", [0.03, 0.11, 0.7, 5])
def test_response_against_an_ode_solver(T):
    record = seismic.Record(acceleration=np.random.default_rng(3).normal(0, 0.1, 60), dt=0.02)
    w, time = 2 * np.pi / T, record.time

    def motion(t, y):
        return y[1], -np.interp(t, time, record.acceleration) - 0.1 * w * y[1] - w * w * y[0]

    fine = np.linspace(0, time[-1], 20_000)
    u = solve_ivp(
        motion, (0, time[-1]), [0, 0], t_eval=fine, rtol=1e-7, atol=1e-12, max_step=0.005
    ).y[0]
    assert seismic.response_spectrum(record, T=T) == approx(w * w * abs(u).max(), rel=1e-3)


def test_a_ramp_integrates_exactly_and_a_rigid_oscillator_follows_it():
    ramp = seismic.Record(acceleration=[0, 0.1, 0.2], dt=1)
    assert (ramp.velocity[-1], ramp.displacement[-1]) == approx((9.81 * 0.2, 9.81 * 0.8 / 6))
    assert seismic.response_spectrum(ramp, T=[0, 1e-4]) == approx([0.2, 0.2], rel=1e-4)


@pytest.mark.parametrize(("ground", "seed", "count"), [("A", 0, 3), ("D", 1, 7)])
def test_generated_records_match_their_target(ground, seed, count):
    target = seismic.ntc_spectrum(ag=0.2, F0=2.5, Tc_star=0.3, ground=ground)
    records, T = seismic.generate(target, seed=seed, count=count), np.linspace(0.15, 2, 186)
    ratio = np.mean([seismic.response_spectrum(r, T=T) for r in records], axis=0) / target(T)
    assert 0.9 <= ratio.min() <= ratio.max() <= 1.3
    assert max(abs(r.velocity[-1]) + abs(r.displacement[-1]) for r in records) < 1e-9
    assert np.array_equal(
        seismic.generate(target, seed=seed, count=3)[0].acceleration, records[0].acceleration
    )


def test_newmark_against_stepping():
    record = seismic.Record(acceleration=0.3 * np.sin(np.arange(300) / 7) - 0.05, dt=0.01)
    speed = slip = 0
    for a in np.interp(np.arange(0, 2.99, 1e-4), record.time, -record.acceleration):
        speed = max(speed + 9.81 * (a - 0.1) * 1e-4, 0)
        slip += speed * 1e-4
    assert seismic.newmark(record, ky=0.1, reverse=True)[-1] == approx(slip, rel=2e-3)
    assert not seismic.newmark(record, ky=0.26).any()


def test_export_never_overwrites(tmp_path):
    record, path = seismic.Record(acceleration=[0, 0.125], dt=0.01), tmp_path / "a.csv"
    record.to_csv(path)
    with pytest.raises(InputError, match="already exists"):
        record.to_csv(path)
    assert path.read_text() == "time (s),acceleration (g)\n0,0.0\n0.01,0.125\n"
