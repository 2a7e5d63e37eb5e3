"""How well the cases determine each parameter."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg
from scipy.sparse.csgraph import connected_components

from prosynth.corpus.fitting.operations import Floats

# Relative to a curvature with ones on its diagonal, where rounding errors are near 1e-14.
_FLAT = 1e-10
_INVOLVED = 1e-8


@dataclass(frozen=True)
class Uncertainty:
    """Variances in units of the residual variance; NaN where there is none to give."""

    variances: Floats
    confounded: list[list[int]]
    """Sets of parameters that can be traded against each other without changing a prediction."""
    degrees_of_freedom: float
    """How many constants' worth of freedom the fit really had."""


def assess(curvature: Floats, stiffness: Floats) -> Uncertainty:
    """Read JᵀJ at the solution. Shrinkage gives confounded parameters a variance all the same."""
    variances = np.full(len(curvature), np.nan)
    felt = np.flatnonzero(curvature.diagonal() > 0)
    if not len(felt):
        return Uncertainty(variances, [], 0)
    scale = np.sqrt(curvature.diagonal()[felt])
    scaled = curvature[np.ix_(felt, felt)] / scale / scale[:, None]
    inverse, flat = _inverse_diagonal(scaled)
    confounded = [felt[members].tolist() for members in _linked_by(flat)]
    penalty = stiffness[felt] / scale**2
    if penalty.any():
        inverse, flat = _inverse_diagonal(scaled + np.diag(penalty))
    freedom = len(felt) - flat.shape[1] - float(penalty @ inverse)
    variances[felt] = np.where(np.sum(flat**2, axis=1) > _INVOLVED, np.nan, inverse / scale**2)
    return Uncertainty(variances, confounded, freedom)


def _inverse_diagonal(matrix: Floats) -> tuple[Floats, Floats]:
    """The diagonal of the pseudo-inverse, and as columns the directions that have no curvature."""
    heights, directions = linalg.eigh(matrix, driver="evd", check_finite=False)
    curved = heights > _FLAT
    return directions[:, curved] ** 2 @ (1 / heights[curved]), directions[:, ~curved]


def _linked_by(flat: Floats) -> list[list[int]]:
    involved = np.flatnonzero(np.sum(flat**2, axis=1) > _INVOLVED)
    projection = flat[involved] @ flat[involved].T
    count, labels = connected_components(np.abs(projection) > _INVOLVED, directed=False)
    return [involved[labels == label].tolist() for label in range(count)]
