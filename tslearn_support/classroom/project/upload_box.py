"""The box that takes a student's file."""

from functools import cache
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from .finding import as_html

EXAMPLE = Path(__file__).parent / "uk_gas.csv"
_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_WAITING = "No file yet: the lesson runs on its example, uk_gas.csv."


class UploadBox:
    """A button to upload a file, and another to go back to the example."""

    def __init__(self) -> None:
        self._picker = widgets.FileUpload(description="Upload", button_style="primary")
        self._reset = widgets.Button(description="Use the example")
        self._status = widgets.HTML(_WAITING)
        self._box = widgets.HBox(
            [self._picker, self._reset, self._status], layout={"flex_flow": "row wrap"}
        ).add_class("upload")
        self._status.layout.margin = "2px 12px"
        self._picker.observe(self._report, "value")
        self._reset.on_click(lambda _: self._picker.set_trait("value", ()))

    @property
    def file(self) -> Any:
        """The uploaded file, or else `EXAMPLE`: either goes to `read_series`."""
        return self._picker.value[0] if self._picker.value else EXAMPLE

    def _report(self, _change: Any) -> None:
        self._status.value = as_html(repr(self))

    def __repr__(self) -> str:
        if not self._picker.value:
            return _WAITING
        return f"Received {self.file['name']}. Now choose Run > Run All Cells."

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {_WIDGET_VIEW: self._box._repr_mimebundle_()[_WIDGET_VIEW]}


@cache
def upload() -> UploadBox:
    """The kernel's one upload box, which keeps its file when the notebook is run again."""
    return UploadBox()
