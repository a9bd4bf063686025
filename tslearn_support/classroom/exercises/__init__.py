"""The exercises of each lesson: solutions, test inputs and typical mistakes."""
