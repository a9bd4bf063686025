"""A figure that is redrawn quickly: axes and ticks are drawn once, and only the data again."""

import io
from typing import Any

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image


class Canvas:
    """Panels laid out like `mosaic`, one letter each, and listed in `axes` alphabetically."""

    def __init__(self, mosaic: str, size: tuple[float, float]):
        self.figure = Figure(size, layout="constrained")
        self._agg = FigureCanvasAgg(self.figure)
        named = self.figure.subplot_mosaic(mosaic)
        self.axes = [named[letter] for letter in sorted(named)]
        self._frame: Any = None
        self._background: Any = None

    def clear(self) -> None:
        """Remove the data, and keep the frame."""
        for artist in self._data():
            artist.remove()
        for ax in self.axes:
            ax.containers.clear()
            ax.set_prop_cycle(None)
            ax.relim()

    def png(self) -> bytes:
        """The picture as it now stands."""
        data, frame = self._data(), self._current_frame()
        if frame != self._frame:
            if self._frame is None:
                self.figure.draw_without_rendering()
                self.figure.set_layout_engine("none")  # panels must not jump as a slider moves
            self._draw_background(data)
            self._frame = self._current_frame()
        self._agg.restore_region(self._background)
        for artist in sorted(data, key=Artist.get_zorder):
            self.figure.draw_artist(artist)
        size, file = self._agg.get_width_height(), io.BytesIO()
        picture = Image.frombuffer("RGBA", size, self._agg.buffer_rgba()).convert("RGB")
        picture.save(file, "png", compress_level=1)
        return file.getvalue()

    def _draw_background(self, data: list[Artist]) -> None:
        for artist in data:
            artist.set_visible(False)
        self._agg.draw()
        self._background = self._agg.copy_from_bbox(self.figure.bbox)
        for artist in data:
            artist.set_visible(True)

    def _data(self) -> list[Artist]:
        groups: list[Any] = []
        for ax in self.axes:
            groups += [ax.lines, ax.collections, ax.patches, ax.images, ax.texts, [ax.get_legend()]]
        return [artist for group in groups for artist in group if artist is not None]

    def _current_frame(self) -> list[Any]:
        return [
            (ax.get_xlim(), ax.get_ylim(), ax.get_xlabel(), ax.get_ylabel(), ax.get_title("left"))
            for ax in self.axes
        ]
