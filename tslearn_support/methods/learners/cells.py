"""The LSTM and GRU cells, as their equations. Autograd differentiates them as they stand.

Each row of x, h and c belongs to one window. The conventions are those of PyTorch.
"""

from typing import Any

import autograd.numpy as np
from autograd.scipy.special import expit as sigmoid

Weights = dict[str, Any]
GATES = {"lstm": "fiog", "gru": "rzg"}


def lstm_cell(w: Weights, x: Any, h: Any, c: Any) -> tuple[Any, Any]:
    """Long short-term memory (Hochreiter and Schmidhuber 1997; Gers et al. 2000)."""
    f = sigmoid(x * w["wf"] + h @ w["Uf"] + w["bf"])  # how much of the memory to keep
    i = sigmoid(x * w["wi"] + h @ w["Ui"] + w["bi"])  # how much to write
    o = sigmoid(x * w["wo"] + h @ w["Uo"] + w["bo"])  # how much to show
    g = np.tanh(x * w["wg"] + h @ w["Ug"] + w["bg"])  # what to write
    c = f * c + i * g
    return o * np.tanh(c), c


def gru_cell(w: Weights, x: Any, h: Any) -> Any:
    """Gated recurrent unit (Cho et al. 2014), with the reset gate applied after the product."""
    r = sigmoid(x * w["wr"] + h @ w["Ur"] + w["br"])  # how much of the state to consult
    z = sigmoid(x * w["wz"] + h @ w["Uz"] + w["bz"])  # how much of the state to keep
    g = np.tanh(x * w["wg"] + r * (h @ w["Ug"]) + w["bg"])  # what to replace the rest with
    return z * h + (1 - z) * g


def network(kind: str, w: Weights, windows: Any) -> Any:
    """Read each window, oldest value first, and predict the next from the final state."""
    w = {name: w[name] for name in w}  # autograd records every look-up in its dict: do each once
    h = c = np.zeros((len(windows), len(w["v"])))
    for x in windows.T[:, :, None]:
        if kind == "lstm":
            h, c = lstm_cell(w, x, h, c)
        else:
            h = gru_cell(w, x, h)
    return h @ w["v"] + w["a"]


def loss(w: Weights, kind: str, windows: Any, targets: Any) -> Any:
    """The mean squared error of the network."""
    return np.mean((targets - network(kind, w, windows)) ** 2)


def initial_weights(kind: str, hidden: int, rng: Any) -> Weights:
    """Uniform on ±1/√hidden: small enough that no gate starts saturated."""
    shapes = {"w": (hidden,), "U": (hidden, hidden), "b": (hidden,)}
    named = {part + gate: shape for gate in GATES[kind] for part, shape in shapes.items()}
    named |= {"v": (hidden,), "a": (1,)}
    return {name: rng.uniform(-1, 1, shape) / hidden**0.5 for name, shape in named.items()}
