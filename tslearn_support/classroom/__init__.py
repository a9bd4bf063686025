"""Exercises, quizzes and explorers. A notebook reaches them through `ts.start_lesson`."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, submodules=["project"])
