"""The explorers of each lesson."""
