"""Writes recurrent.json: PyTorch's outputs, gradients and Adam steps on random weights.

Run from the project's root, in an environment with torch. The course itself does not need it.
"""

import json
from pathlib import Path

import torch

torch.set_default_dtype(torch.float64)
torch.manual_seed(0)
windows, targets = torch.randn(6, 5), torch.randn(6)
answers = {"torch": torch.__version__, "windows": windows.tolist(), "targets": targets.tolist()}


def named(cell, head, gates, of):
    """PyTorch stacks the gates and multiplies from the left; the course names each gate."""
    parts = {"w": of(cell.weight_ih_l0)[:, 0], "U": of(cell.weight_hh_l0), "b": of(cell.bias_ih_l0)}
    arrays = {
        part + gate: block.t().tolist()
        for part, stacked in parts.items()
        for gate, block in zip(gates, stacked.chunk(len(gates)), strict=True)
    }
    return arrays | {"v": of(head.weight)[0].tolist(), "a": of(head.bias).tolist()}


for kind, layer, gates in [("lstm", torch.nn.LSTM, "ifgo"), ("gru", torch.nn.GRU, "rzg")]:
    cell, head = layer(1, 3, batch_first=True), torch.nn.Linear(3, 1)
    cell.bias_hh_l0.requires_grad_(False).zero_()  # the course has one bias for each gate
    optimiser = torch.optim.Adam([*cell.parameters(), *head.parameters()], lr=0.02)
    answer = answers[kind] = {"weights": named(cell, head, gates, lambda p: p), "losses": []}
    for update in range(21):
        optimiser.zero_grad()
        outputs = head(cell(windows[:, :, None])[0][:, -1])[:, 0]
        loss = torch.nn.functional.mse_loss(outputs, targets)
        loss.backward()
        answer["losses"].append(loss.item())
        if update == 0:
            answer["outputs"] = outputs.tolist()
            answer["gradients"] = named(cell, head, gates, lambda p: p.grad)
        optimiser.step()

Path("tests/reference/recurrent.json").write_text(json.dumps(answers) + "\n")
