"""Draws the picture of the manual, into the file that is named."""

import sys

import matplotlib.pyplot as plt

import exactum as ex

x, y = ex.symbols("x y")
figure, (left, middle, right) = plt.subplots(1, 3, figsize=(10, 3.2), layout="constrained")
ex.plot(ex.floor(x) / x, (x, -3, 3), ax=left).set_title("floor(x)/x")
ex.plot(ex.tan(x) / x, (x, -5, 5), ax=middle).set_title("tan(x)/x")
region = (x**2 + y**2 <= 4) & (y > x**2 - 1)
ex.plot(region, (x, -2.5, 2.5), (y, -2.5, 2.5), ax=right).set_title("x² + y² ≤ 4 and y > x² − 1")
figure.savefig(sys.argv[1], dpi=90)
