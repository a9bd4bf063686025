"""Sizes past which the package refuses at once instead of running out of time or memory."""

MAX_LENGTH = 20_000_000
MAX_GAPS = 2_000_000  # rows that a calendar may add to a series
MAX_HORIZON = 20_000
MAX_LAGS = 100_000  # of a recursion whose cost is the square of the lag, as the PACF's is
MAX_ARMA_ORDER = 50  # each of p, q, P and Q
MAX_PERIOD = 1_000
MAX_MAGNITUDE = 1e100
MAX_FILE_BYTES = 300_000_000  # unpacked; reading takes about 14 times the size in memory
MAX_CELLS = 50_000_000  # of a file, each of which takes up to 70 bytes while it is read
