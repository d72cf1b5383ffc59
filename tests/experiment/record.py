"""Records SciPy's answers for statistics.rs: python3 record.py > scipy.jsonl"""

import json
import random

import scipy
from scipy import stats

random.seed(1)
pairs = [([1, 2, 3], [4, 5, 6]), ([5], [5, 7]), ([1, 1, 2, 2], [1, 1, 2, 2]), ([3] * 20, [3] * 19 + [4])]
# The smaller the scale, the more ties. The cap makes a block of them, as a limit on runs does.
for m, n, scale, factor, cap in [
    (13, 13, 10**6, 1, 10**9),
    (15, 40, 10**6, 2, 10**9),
    (30, 20, 3, 1, 10**9),
    (50, 50, 8, 0.6, 10**9),
    (40, 45, 1000, 1.5, 1200),
    (120, 100, 50, 8, 400),
]:
    def draw(count, mean):
        return sorted(min(int(random.expovariate(1 / mean)), cap) for _ in range(count))

    pairs.append((draw(m, scale), draw(n, scale * factor)))

for first, second in pairs:
    case = {"scipy": scipy.__version__, "first": first, "second": second}
    for side in ["less", "greater", "two-sided"]:
        test = stats.mannwhitneyu(first, second, alternative=side, method="asymptotic")
        case.update({"u": test.statistic, side: test.pvalue})
    case["w"] = stats.rankdata(first + second)[: len(first)].sum()
    line = stats.linregress(range(len(second)), second)
    case["line"] = [line.slope, line.intercept, line.rvalue**2]
    print(json.dumps(case))
