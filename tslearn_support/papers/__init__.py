"""What three papers publish, and the ledger that compares our numbers with theirs."""

from .ledger import Ledger

__all__ = ["Ledger"]
