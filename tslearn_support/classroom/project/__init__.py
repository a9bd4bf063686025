"""Lesson 14: a box to upload a file, what each step means in plain words, and a saved forecast."""

import lazy_loader

# The names are listed in __init__.pyi, and each is imported when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
