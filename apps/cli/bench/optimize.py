"""Solves the textbook program of least expected shortfall with SciPy's HiGHS, and prints its optimum and time as JSON."""

import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

assets, level = int(sys.argv[1]), float(sys.argv[2])
returns = np.frombuffer(sys.stdin.buffer.read()).reshape(-1, assets)
scenarios = len(returns)

# The variables are the weights, the threshold, and each scenario's loss beyond the threshold.
costs = np.concatenate([np.zeros(assets), [1], np.full(scenarios, 1 / (scenarios * (1 - level)))])
losses = sparse.hstack([sparse.csr_matrix(-returns), -np.ones((scenarios, 1)), -sparse.identity(scenarios)], format="csr")
budget = np.concatenate([np.ones(assets), np.zeros(1 + scenarios)])[None, :]
bounds = [(0, None)] * assets + [(None, None)] + [(0, None)] * scenarios

start = time.perf_counter()
found = linprog(costs, A_ub=losses, b_ub=np.zeros(scenarios), A_eq=budget, b_eq=[1], bounds=bounds, method="highs")
print(json.dumps({"seconds": time.perf_counter() - start, "objective": found.fun}))
