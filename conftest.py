import os

# Tests run side by side, and threads would only compete with them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_NUM_THREADS", "1")

pytest_plugins = ["tools.nbval_data", "tools.nbval_figures"]
