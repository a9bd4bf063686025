"""The banded covariance that makes the exact likelihood fast (Ansley 1979).

Keep the first p values of a stationary ARMA series w, and replace each later one by
z_t = φ(B) w_t = θ(B) ε_t. Values of z more than max(p − 1, q) steps apart are uncorrelated, so
their covariance Ω = LL′ is a band that LAPACK factors in time linear in n. Then e = L⁻¹z holds the
standardised one-step errors, and log |Ω| = 2 Σ log L_tt. Everything here has σ = 1.
"""

import numpy as np
from scipy.linalg.lapack import dpbtrf, dtbtrs

from ..polynomials import first_autocovariances, shock_covariances


def ar_filtered(w: np.ndarray, phi: np.ndarray) -> np.ndarray:
    """z: the first p values of w, then φ(B) w_t."""
    p = len(phi) - 1
    if p == 0 or len(w) <= p:
        return w
    z = np.correlate(w, phi[::-1], "full")[: len(w)]
    z[:p] = w[:p]
    return z


def covariance_band(phi: np.ndarray, theta: np.ndarray, n: int) -> np.ndarray:
    """Ω for n values: entry [t, k] is Cov(z_t, z_{t+k})."""
    p, q = len(phi) - 1, len(theta) - 1
    width = max(p, q + 1)
    row = np.zeros(width)
    row[: q + 1] = np.correlate(theta, theta, "full")[q:]
    band = np.empty((max(n, p), width))
    band[p:] = row
    if p:
        shocks = shock_covariances(phi, theta)
        gamma = first_autocovariances(phi, shocks)
        row[: q + 1] = shocks
        band[:p] = row
        both_early = np.arange(p) < np.arange(p, 0, -1)[:, None]
        np.copyto(band[:p, :p], gamma[:p], where=both_early)
    return band[:n]


def cholesky(band: np.ndarray) -> np.ndarray:
    """L, in place of `band` and in its layout: entry [t, k] is L[t + k, t]."""
    factor, failed = dpbtrf(band.T, lower=1, overwrite_ab=1)
    if failed:
        raise np.linalg.LinAlgError("the covariance is not positive definite")
    return factor.T


def solve(factor: np.ndarray, z: np.ndarray) -> np.ndarray:
    """L⁻¹z, for each row of z."""
    return dtbtrs(factor.T, z.T, uplo="L")[0].T


def whiten(z: np.ndarray, phi: np.ndarray, theta: np.ndarray) -> tuple[np.ndarray, float]:
    """L⁻¹z for each row of z, and log |Ω|."""
    n = z.shape[1]
    # Without an MA part, z is white from step p on.
    correlated = n if len(theta) > 1 else min(n, len(phi) - 1)
    if correlated == 0:
        return z, 0.0
    factor = cholesky(covariance_band(phi, theta, correlated))
    errors = solve(factor, z[:, :correlated])
    if correlated < n:
        errors = np.concatenate([errors, z[:, correlated:]], axis=1)
    return errors, 2 * float(np.log(factor[:, 0]).sum())
