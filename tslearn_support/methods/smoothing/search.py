"""Least squares for the smoothing weights, and for the start.

The squared error often has several valleys, and its minimum often lies at a weight of 0 or 1. So
a grid finds the valleys and Newton's method descends them side by side, in angles a with
weight = sin²a, which need no bounds.
"""

from collections.abc import Callable
from functools import cache
from itertools import combinations, product

import numpy as np

from .recursion import Recursion

Objective = Callable[[np.ndarray], np.ndarray]

USUAL_WEIGHTS = np.array([0.3, 0.1, 0.1])  # where R's search begins
_GRID_POINTS = {1: 24, 2: 12, 3: 6}
_VALLEYS = 4
_STEP = 1e-4
_MAX_ROUNDS = 100
_MAX_JACOBIAN = 20_000_000


def best_weights(recursion: Recursion, weights: np.ndarray, start: np.ndarray) -> np.ndarray:
    """(α, β, γ) with each NaN replaced by the value that minimises the squared error."""
    free = np.isnan(weights)
    if not free.any():
        return weights

    def filled(angles: np.ndarray) -> np.ndarray:
        rows = np.tile(weights, (len(angles), 1))
        rows[:, free] = np.sin(angles) ** 2
        return rows

    def objective(angles: np.ndarray) -> np.ndarray:
        return np.log(np.clip(recursion.squared_error(filled(angles), start), 1e-300, 1e300))

    usual = np.arcsin(np.sqrt(USUAL_WEIGHTS[free]))
    best = _descend(objective, np.vstack([_valleys(objective, int(free.sum())), usual]))
    found = filled(best[None])[0]
    return np.where(free & (np.minimum(found, 1 - found) < 1e-10), found.round(), found)


def best_start(
    recursion: Recursion, weights: np.ndarray, start: np.ndarray, free: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Improve the `free` entries of `weights` followed by `start`, all together."""
    from scipy.optimize import least_squares

    if free.sum() * len(recursion.values) > _MAX_JACOBIAN:
        raise ValueError(
            "The series is too long to fit its start, and has long forgotten it. "
            "Use fit_start=False."
        )
    origin = np.append(weights, start)

    def errors(points: np.ndarray) -> np.ndarray:
        rows = np.tile(origin, (len(points), 1))
        rows[:, free] = points
        return recursion.errors(rows[:, :3], rows[:, 3:])

    def jacobian(point: np.ndarray) -> np.ndarray:
        moved = errors(np.vstack([point, point + 1e-7 * np.eye(len(point))]))
        return (moved[1:] - moved[0]).T / 1e-7

    is_weight = np.flatnonzero(free) < 3
    bounds = np.where(is_weight, 0, -np.inf), np.where(is_weight, 1, np.inf)
    with np.errstate(all="ignore"):
        found = least_squares(lambda x: errors(x[None])[0], origin[free], jacobian, bounds)
    origin[free] = found.x
    return origin[:3], origin[3:]


def _valleys(objective: Objective, size: int) -> np.ndarray:
    """The lowest of the grid points that are lower than their neighbours along every axis."""
    grid, neighbours = _grid(size)
    heights = objective(grid)
    lowest = np.flatnonzero(heights <= heights[neighbours].min(axis=0))
    return grid[lowest[np.argsort(heights[lowest], kind="stable")[:_VALLEYS]]]


@cache
def _grid(size: int) -> tuple[np.ndarray, np.ndarray]:
    count = _GRID_POINTS[size]
    cells = np.array(list(product(range(count), repeat=size)))
    moves = np.vstack([np.eye(size, dtype=int), -np.eye(size, dtype=int)])
    shape = (count,) * size
    neighbours = [np.ravel_multi_index(tuple((cells + m).T), shape, mode="clip") for m in moves]
    return np.linspace(0.06, np.pi / 2 - 0.1, count)[cells], np.array(neighbours)


def _descend(objective: Objective, points: np.ndarray) -> np.ndarray:
    """The lowest point that Newton steps of bounded length reach from any of `points`."""
    height, slope, curvature = _quadratic(objective, points)
    reach = np.full(len(points), 0.15)
    for _ in range(_MAX_ROUNDS):
        # Along each principal axis go to the bottom of the parabola, or else as far as allowed.
        bend, axes = np.linalg.eigh(curvature)
        fall, limit = -np.vecmat(slope, axes), reach[:, None]
        move = np.copysign(np.minimum(np.abs(fall) / np.maximum(bend, 1e-300), limit), fall)
        promise = np.vecdot(move, fall - bend * move / 2)
        # Stop at rest, and where even many such steps would not catch up with the best.
        behind = height - height.min()
        active = np.flatnonzero((promise > 1e-12 + behind / 1000) & (reach > 1e-7))
        if not len(active):
            break
        trial = (points + np.matvec(axes, move))[active]
        new = _quadratic(objective, trial)
        kept = (height[active] - new[0]) / promise[active]
        length = np.abs(move[active]).max(axis=1)
        reach[active] = np.where(kept < 0.25, length / 4, np.clip(2 * length, reach[active], 0.5))
        better = kept > 0
        for old, fresh in zip((points, height, slope, curvature), (trial, *new), strict=True):
            old[active[better]] = fresh[better]
    return points[height.argmin()]


def _quadratic(objective: Objective, points: np.ndarray) -> tuple[np.ndarray, ...]:
    """The value, gradient and Hessian at each of `points`, by finite differences."""
    count, size = points.shape
    offsets, solver = _stencil(size)
    heights = objective((points[:, None] + offsets).reshape(-1, size)).reshape(count, -1)
    terms = (heights - heights[:, :1]) @ solver
    return heights[:, 0], terms[:, :size], terms[:, size:].reshape(count, size, size)


@cache
def _stencil(size: int) -> tuple[np.ndarray, np.ndarray]:
    """Offsets d that just determine g′d + d′Hd/2, and the matrix from its values to g and H."""
    unit = np.eye(size)
    steps = np.array([np.zeros(size), *unit, *-unit, *(a + b for a, b in combinations(unit, 2))])
    design = np.array([np.append(d, np.outer(d, d) / 2) for d in steps])
    units = np.repeat([_STEP, _STEP**2], [size, size**2])
    return _STEP * steps, np.linalg.pinv(design).T / units
