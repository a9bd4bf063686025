"""Exercises, quizzes and explorers. A notebook reaches them through `ts.start_lesson`."""
