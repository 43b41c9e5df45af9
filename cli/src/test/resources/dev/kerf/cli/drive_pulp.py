"""Drives the launcher named on the command line with PuLP's COIN_CMD, and fails on a wrong answer."""
import random
import sys

import pulp


def solve(model, **options):
    model.solve(pulp.COIN_CMD(path=sys.argv[1], msg=False, **options))
    return pulp.LpStatus[model.status]


def close(value, expected):
    return abs(value - expected) < 1e-6


def small(sense, category, rows):
    model = pulp.LpProblem("small", sense)
    x, y = (pulp.LpVariable(name, 0, None, category) for name in "xy")
    model += 3 * x + 2 * y
    for name, row in rows(x, y).items():
        model += row, name
    return model, x, y


def market_split():
    """Has many solutions, and a gap that no solver closes in minutes."""
    random.seed(1)
    model = pulp.LpProblem("split")
    items = [pulp.LpVariable(f"x{j}", cat="Binary") for j in range(50)]
    slacks = [pulp.LpVariable(f"s{i}", 0) for i in range(6)]
    model += pulp.lpSum(slacks)
    for slack in slacks:
        model += pulp.lpSum(random.randint(1, 99) * item for item in items) + slack == 1250
    return model, items, slacks


# Optimal and maximised, with integers that have no upper bound.
model, x, y = small(pulp.LpMaximize, "Integer", lambda x, y: {"a": x + y <= 4.5, "b": x - y <= 2})
assert solve(model, gapRel=0, threads=1) == "Optimal" and (x.value(), y.value()) == (3, 1)
model.writeLP("pulp.lp")
model.writeMPS("pulp.mps")

# Its relaxation, with duals and slacks.
assert solve(model, mip=False) == "Optimal" and close(pulp.value(model.objective), 12.25)
assert close(model.constraints["a"].pi, 2.5) and close(model.constraints["a"].slack, 0)

# Minimised, with a reduced cost.
model, x, y = small(pulp.LpMinimize, "Continuous", lambda x, y: {"a": x + y >= 4})
assert solve(model) == "Optimal" and close(model.constraints["a"].pi, 2) and close(x.dj, 1)

assert solve(small(pulp.LpMinimize, "Integer", lambda x, y: {"a": 2 * x + 2 * y == 3})[0]) == "Infeasible"
assert solve(small(pulp.LpMaximize, "Continuous", lambda x, y: {"a": x - y <= 1})[0]) == "Unbounded"

# A time limit, before and after there is a solution.
model, items, slacks = market_split()
assert solve(model, timeLimit=1e-9) == "Not Solved"
solve(model, timeLimit=1.5)
assert model.sol_status == pulp.LpSolutionIntegerFeasible and model.valid(1e-6)

# A warm start is the first incumbent.
for variable in items + slacks:
    variable.setInitialValue(0 if variable.name[0] == "x" else 1250)
items[7].setInitialValue(1)
for slack, row in zip(slacks, model.constraints.values()):
    slack.setInitialValue(1250 - row[items[7]])
solve(model, warmStart=True, options=["maxSolutions 1"])
assert [item.name for item in items if item.value()] == ["x7"]
