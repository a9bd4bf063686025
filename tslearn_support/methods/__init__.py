"""The methods that the lessons teach. Their public names are those of `tslearn_support`."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, submodules=["universal"])
