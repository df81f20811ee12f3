"""What an analyst would write: read the prices, and apply given weights in floats. speed.mjs runs this."""

import json
import statistics
import sys
import time

import pandas as pd


def level(prices_file: str, weights: pd.DataFrame) -> float:
    prices = pd.read_csv(prices_file).pivot(index="date", columns="contract", values="price").ffill()
    prices = prices.reindex(index=weights.index, columns=weights.columns)
    returns = (weights.shift() * (prices / prices.shift() - 1)).sum(axis=1)
    return float(100 * (1 + returns).cumprod().iloc[-1])


given = pd.read_csv(sys.argv[2], comment="#", index_col="date")
runs: list[float] = []
for _ in range(9):
    start = time.perf_counter()
    last = level(sys.argv[1], given)
    runs.append(1000 * (time.perf_counter() - start))
print(json.dumps({"milliseconds": statistics.median(runs[2:]), "level": last, "version": pd.__version__}))
