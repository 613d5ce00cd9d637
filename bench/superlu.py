"""Times SuperLU on a symmetric matrix that bench/against-superlu.ts wrote, and prints the seconds and the solution."""
import json
import sys
import time

import numpy
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu

with open(sys.argv[1]) as file:
    given = json.load(file)
matrix = coo_matrix((given["values"], (given["rows"], given["columns"]))).tocsc()
load = numpy.array(given["load"])
times = []
for _ in range(given["rounds"]):
    start = time.process_time()
    # The settings that SuperLU's guide gives for a symmetric, positive definite matrix.
    factor = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    solution = factor.solve(load)
    times.append(time.process_time() - start)
print(json.dumps({"seconds": min(times), "solution": solution.tolist()}))
