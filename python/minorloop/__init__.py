"""One-loop Feynman integrals by signed minors, with error control.

Masses, invariants and `mu2` are always squared. A result is three numbers: the finite part and the coefficients of
1/eps and 1/eps^2.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from minorloop._amplitude import Amplitude
from minorloop._amplitude_results import Tensors, Total
from minorloop._coefficients import coefficients
from minorloop._kinematics import Kinematics, kinematics
from minorloop._library import best_instructions, labels, version
from minorloop._loop import Loop
from minorloop._minors import cayley_determinant, gram_determinant, sigma, signed_minor
from minorloop._output.formats import load
from minorloop._output.saved import SavedCoefficients
from minorloop._result import Coefficients, Integral, Minor, Result, Tensor
from minorloop._scalars import bubble_derivative, scalar
from minorloop._short_forms import A0, A00, B0, B00, B1, B11, C0, D0, DB0, DB00, DB001, DB1, DB11, E0, F0
from minorloop._status import PointWarning, Status
from minorloop._tensors import contract, contract_chords, tensor

__version__ = version()

__all__ = [
    "A0",
    "A00",
    "B0",
    "B00",
    "B1",
    "B11",
    "C0",
    "D0",
    "DB0",
    "DB00",
    "DB001",
    "DB1",
    "DB11",
    "E0",
    "F0",
    "Amplitude",
    "Coefficients",
    "Integral",
    "Kinematics",
    "Loop",
    "Minor",
    "PointWarning",
    "Result",
    "SavedCoefficients",
    "Status",
    "Tensor",
    "Tensors",
    "Total",
    "best_instructions",
    "bubble_derivative",
    "cayley_determinant",
    "coefficients",
    "contract",
    "contract_chords",
    "gram_determinant",
    "kinematics",
    "labels",
    "load",
    "scalar",
    "sigma",
    "signed_minor",
    "tensor",
]

if not _TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        """The legacy interface is loaded when it is first named."""
        if name == "pjfry":
            return _import_module("minorloop.pjfry")
        raise AttributeError(f"module 'minorloop' has no attribute {name!r}")
