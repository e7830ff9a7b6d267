"""Artificial accelerograms that match a spectrum."""

import numpy as np

from geonb._checks import Array, caution, require, scalar
from geonb._checks import count as whole
from geonb.seismic._records import Record, response_spectrum
from geonb.seismic._spectra import Spectrum


def generate(
    spectrum: Spectrum, *, seed: int, count: int = 7, duration: float = 25, dt: float = 0.01
) -> tuple[Record, ...]:
    r"""Return records whose response spectra match an elastic spectrum.

    .. math:: a(t) = e(t)\sum_k A_k\cos(\omega_k t + \theta_k), \qquad
              A_k \leftarrow A_k\,S_{target}(\omega_k) / S_a(\omega_k)

    Parameters
    ----------
    seed, count
        The same whole number gives the same records; there may be 1 to 100 of them.
    duration, dt
        From 10 to 200 s, in steps of 0.001 to 0.02 s. The envelope e rises for the first tenth,
        holds until 55%, then decays to zero.

    Notes
    -----
    Source: the frequency-domain method named in Aztec Informatica (2009), section 14. Each record
    ends at rest where it began. It warns if the set's mean leaves −10% to +30% of the target
    between 0.15 and 2 s. Such records have too many strong cycles for geotechnical design.

    Examples
    --------
    >>> from geonb.seismic import ec8_spectrum
    >>> records = generate(ec8_spectrum(ag=0.2, ground="B"), seed=1, count=3)
    >>> bool(abs(records[0].velocity[-1]) < 1e-9)
    True
    """
    elastic = isinstance(spectrum, Spectrum) and spectrum.q is None and spectrum.ag > 0
    require(elastic, "spectrum must be an elastic seismic.Spectrum, with ag above 0")
    duration = scalar("duration", duration, at_least=10, at_most=200, unit="s")
    dt = scalar("dt", dt, at_least=0.001, at_most=0.02, unit="s")
    random = np.random.default_rng(whole("seed", seed, 0, 2**53))
    time = np.linspace(0, 1, round(duration / dt) + 1)
    decay = np.exp(-3 * np.maximum(time - 0.55, 0) / 0.45) * np.minimum((1 - time) / 0.05, 1)
    envelope = np.minimum(time / 0.1, 1) ** 2 * decay
    records = tuple(
        _one(spectrum, envelope, dt, random) for _ in range(whole("count", count, 1, 100))
    )

    T = np.geomspace(0.15, 2, 60)
    ratio = np.mean([response_spectrum(r, T=T, damping=spectrum.damping) for r in records], axis=0)
    ratio /= spectrum(T)
    rule = "the mean spectrum misses the target by more than −10% or +30%; generate more records"
    caution((ratio >= 0.9) & (ratio <= 1.3), rule, T=T, ratio=ratio)
    return records


def _one(spectrum: Spectrum, envelope: Array, dt: float, random: np.random.Generator) -> Record:
    size = 1 << len(envelope).bit_length()
    period = 1 / np.maximum(np.fft.rfftfreq(size, dt), 1e-9)
    T = np.concatenate([np.geomspace(0.04, 0.12, 10, endpoint=False), np.geomspace(0.12, 4, 70)])
    target = 1.03 * spectrum(T)  # the tolerance is wider above than below
    band = np.exp(-((period / 5) ** 4)) * np.exp(-((0.04 / period) ** 4))
    amplitude = np.interp(period, T, target) * np.sqrt(np.minimum(period, 4)) * band
    waves = amplitude * np.exp(2j * np.pi * random.random(len(period)))
    attempts = []
    for _ in range(9):
        record = _at_rest(envelope * np.fft.irfft(waves, size)[: len(envelope)], envelope, dt)
        ratio = target / response_spectrum(record, T=T, damping=spectrum.damping)
        attempts.append((abs(np.log(ratio[T >= 0.12])).max(), record))
        waves *= np.interp(period, T, ratio)
    return min(attempts, key=lambda attempt: attempt[0])[1]


def _at_rest(acceleration: Array, envelope: Array, dt: float) -> Record:
    """Take away the slow drift that would leave the ground moving, or moved, at the end."""
    shapes = np.array([envelope, envelope * np.linspace(-1, 1, len(envelope))])
    records = (Record(acceleration=a, dt=dt) for a in (*shapes, acceleration))
    ends = np.array([(r.velocity[-1], r.displacement[-1]) for r in records]).T
    return Record(
        acceleration=acceleration - np.linalg.solve(ends[:, :2], ends[:, 2]) @ shapes, dt=dt
    )
