"""The API reference, as Markdown made from the public names and their docstrings."""

import dataclasses
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from types import ModuleType
from typing import Any

import tslearn_support as ts

_INTRODUCTION = """# API reference

After `import tslearn_support as ts`, the names on this page are public, and keep working in later
releases. Any other module or name may change.
"""


def public_names(module: ModuleType = ts, prefix: str = "ts") -> Iterator[tuple[str, Any]]:
    """Each public name with its object: first the module's own, then those of its namespaces."""
    members = {name: getattr(module, name) for name in sorted(module.__all__, key=str.lower)}
    for name, member in members.items():
        if not isinstance(member, ModuleType):
            yield f"{prefix}.{name}", member
    for name, member in members.items():
        if isinstance(member, ModuleType):
            yield from public_names(member, f"{prefix}.{name}")


def signature(function: Any) -> str:
    """The arguments and their defaults, without annotations."""
    arguments = inspect.signature(function).parameters.values()
    bare = [a.replace(annotation=a.empty) for a in arguments if a.name != "self"]
    return str(inspect.Signature(bare))


def api_page() -> str:
    """The whole page."""
    parts, section = [_INTRODUCTION], ""
    for name, member in public_names():
        namespace, _, short = name.rpartition(".")
        if namespace != section:
            parts.append(f"## `{(section := namespace)}`")
        parts.append(f"### `{short}`")
        if inspect.isfunction(member) or (inspect.isclass(member) and not _is_result(member)):
            parts.append(f"```python\n{name}{signature(member)}\n```")
        parts.append(_prose(member) if callable(member) else f"`{member!r}`")
        if inspect.isclass(member):
            parts.append("\n".join(_attributes(member)))
    return "\n\n".join(parts) + "\n"


def _is_result(kind: type) -> bool:
    return kind.__name__ not in ("ARMA", "Lesson", "Ledger")


def _attributes(kind: type) -> Iterator[str]:
    if dataclasses.is_dataclass(kind):
        fields = [f"`.{f.name}`" for f in dataclasses.fields(kind) if not f.name.startswith("_")]
        if fields:
            yield f"- Fields: {', '.join(fields)}"
    members = {name: m for base in kind.__mro__[::-1] for name, m in vars(base).items()}
    for name, member in members.items():
        method = inspect.isfunction(member)
        if not name.startswith("_") and (method or isinstance(member, property | cached_property)):
            call = signature(member) if method else ""
            yield f"- `.{name}{call}`: {' '.join(_prose(member).split())}"


def _prose(member: Any) -> str:
    """The docstring, with what Markdown would take for markup escaped outside backticks."""
    pieces = re.split(r"(`[^`]+`|(?m:^ {4}.*$))", inspect.getdoc(member) or "")
    pieces[::2] = [re.sub(r"([*_$<\[{|])", r"\\\1", piece) for piece in pieces[::2]]
    return "".join(pieces)
