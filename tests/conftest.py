import os

# Each worker has a core. Idle BLAS threads would spin on the others'.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
