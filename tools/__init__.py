"""Scripts that build and check the course. They are not part of the installed package."""
