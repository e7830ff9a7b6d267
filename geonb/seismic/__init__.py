"""Seismic action: the site, spectra, pseudo-static coefficients and accelerograms, in g."""

from geonb.seismic._coefficients import Coefficients, coefficients
from geonb.seismic._generate import generate
from geonb.seismic._records import Record, newmark, response_spectrum
from geonb.seismic._site import (
    Ground,
    ground_category,
    return_period,
    vs_from_vp,
    vs_ohta_goto,
    vs_yoshida,
)
from geonb.seismic._spectra import Spectrum, ec8_spectrum, ntc_spectrum, opcm_spectrum

__all__ = [
    "Coefficients",
    "Ground",
    "Record",
    "Spectrum",
    "coefficients",
    "ec8_spectrum",
    "generate",
    "ground_category",
    "newmark",
    "ntc_spectrum",
    "opcm_spectrum",
    "response_spectrum",
    "return_period",
    "vs_from_vp",
    "vs_ohta_goto",
    "vs_yoshida",
]
