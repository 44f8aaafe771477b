"""The original's incomplete beta function and tables, one number at a time and with no shortcut."""

import math
from functools import cache
from math import exp, log

from scipy.special import betainc

from lhsdrv.numerics.libm import single as s

LOW = -700.2285216144317
K0 = s(log(2 * math.pi) / 2)
STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156]
WRONG = {
    (7, 5): 0.42916667,
    (9, 5): -4.314815,
    (11, 5): 6.6384783,
    (11, 9): 0.87247473,
    (13, 10): -14.653846,
}


def remainder(z):
    coefficients = [7.663452e-4, -5.940956e-4, 7.936431e-4, -1 / 360, 1 / 12]
    total = 0.0
    for coefficient in coefficients[3 if z >= 1000 else 0 :]:
        total = total * ((1 / z) * (1 / z)) + s(coefficient)
    return 1 / z * total


def log_gamma(z):
    if z > 8:
        return remainder(z) + ((z - 0.5) * log(z) - z) + K0
    if z >= 1 and (8 - z) % 1 == 0:
        return s(log(math.factorial(int(7 - (8 - z)))))
    n = int(8 - z) + 1 if z > 1 else 7
    y, w, power = (z + (n - 1) + 1, 1.0, z - 0.5) if z > 1 else (z + 8, z, z + 0.5)
    for k in range(1, n + 1):
        w *= (int(y) - k + (z - int(z))) / y
    return remainder(y) + (power * log(y) - log(w) - y) + K0


@cache
def log_beta(a, b):
    c = a + b
    if a <= 8 and b <= 8:
        return -(log_gamma(c) - log_gamma(a) - log_gamma(b))
    if a > 8 and b > 8:
        rest = remainder(c) - remainder(a) - remainder(b)
        return -(a * log(1 + b / a) + b * log(1 + a / b) + 0.5 * log(a * b / c) + rest - K0)
    a, b = max(a, b), min(a, b)
    rest = remainder(c) - remainder(a)
    return -((a - 0.5) * log(1 + b / a) + b * log(c) - b - log_gamma(b) + rest)


def logarithm(number, other):
    if number <= s(0.9):
        return log(number)
    powers = [other]
    while len(powers) < 16:
        powers.append(powers[-1] * other)
    total = 0.0
    for k in range(16, 0, -1):
        total += powers[k - 1] / k
    return -total


def gauss(a, b, c, z, relative=False):
    term = total = z * a * (b / c)
    limit, k = 1e-14 * abs(term) if relative else 1e-14, 1
    while k == 1 or abs(term) > limit:
        term = term * ((a + k) / (k + 1)) * ((b + k) / (c + k)) * z
        total, k = total + term, k + 1
    return total if relative else total + 1


class Point:
    def __init__(self, p, q, x):
        self.a, self.q, self.m = (p + 1) - 1, q, math.ceil(q) - 1
        self.f, self.x, self.v = q - self.m, x, 1 - x
        self.lx, self.lv = logarithm(x, 1 - x), logarithm(1 - x, x)

    def cdf(self):
        a, q, f, x, v, lx, lv = self.a, self.q, self.f, self.x, self.v, self.lx, self.lv
        if q == 1:
            return exp(a * lx)
        if (q + 1) * x < (q + s(0.7)) / (q + 1):
            return self.series(q)
        if f == 1:
            return self.raised(exp(a * lx), a)
        if x <= s(0.4) and a > q:
            return exp(a * lx - (1 - q) * lv - log_beta(a, q)) / a * gauss(1, 1 - q, a + 1, -x / v)
        if x <= s(0.7):
            return self.raised(self.series(f), a)
        if a <= q:
            scale = exp((a - 1) * lx + q * lv - log_beta(a, q)) / q
            return 1 - scale * gauss(1, 1 - a, q + 1, -v / x)
        n = 21 - int(a) if a < 20 else 0
        if (a + n) * v > 3:
            n = int(35 / v - a + 1) + 1
            start = self.far_start(a + n)
        else:
            start = self.near_start(a + n)
        return self.lowered(self.raised(start, a + n), a + n, n)

    def series(self, q):
        a = self.a
        return exp(a * self.lx - log_beta(a, q)) / a * gauss(a, 1 - q, a + 1, self.x)

    def raised(self, value, a):
        f, v, m, k = self.f, self.v, self.m, 0
        if m == 0:
            return value
        g = a * self.lx + f * self.lv - log_beta(a, f) - log(f)
        passes_over = g < LOW or not value > 0
        while passes_over:
            w, total = 1.0, 0.0
            while w < 1e11:
                total, w, k = total + w, w * ((f + k + a) / (f + k + 1)) * v, k + 1
                if k == m:
                    return 0.0
            j, g = g + log(total), g + log(w)
            value, passes_over = exp(j), g < LOW or j < LOW
        u = exp(g)
        value += u
        for later in range(k + 1, m):
            u = u * ((f + later + (a - 1)) / (f + later)) * v
            value += u
        return value

    def lowered(self, value, a, n):
        q = self.q
        g = (a - 1) * self.lx + q * self.lv - log_beta(a, q) - log(q + (a - 1))
        if n > 0 and (g < LOW or not value > 0):
            return float(value >= 1 - 1e-11)
        u = exp(g)
        for _ in range(n):
            value, u, a = value + u, u * (a - 1) / ((a + (q - 2)) * self.x), a - 1
        return value

    def far_start(self, d):
        terms, e, total = [1.0], 1 - self.f, 0.0
        for k in range(1, 36):
            terms.append(-self.x / self.v * e / (d + k) * terms[-1])
            e += 1
        for term in reversed(terms):
            total += term
        return total * (exp(d * self.lx + (self.f - 1) * self.lv - log_beta(d, self.f)) / d)

    def near_start(self, d):
        f = self.f
        j = gauss(f, 1 - d, f + 1, self.v, relative=True)
        m = exp(f * self.lv - log_beta(d, f)) / f
        if abs(1 - m * (1 + j)) >= s(0.1):
            return 1 - m * (1 + j)
        g = m - 1
        if abs(g) < s(0.1):
            g = term = z = self.stirling(d)
            for k in range(2, 26):
                term = term * z / k
                g += term
                if abs(term) < 1e-14 * abs(z):
                    break
        return -g - j - g * j

    def stirling(self, d):
        f = self.f
        r, i, series, power, outer = f / d, 1 / (d + f), 0.0, 1.0, 0.0
        for k in range(1, 14):
            power *= r
            series += (-1) ** (k + 1) * power / k
        for j in range(13, 0, -2):
            y = 0.0
            for k in range(j, 0, -1):
                y = r * (y + s(WRONG.get((j, k), -math.comb(j, k) * STIRLING[j // 2])))
            outer = i * i * outer + y
        return i * outer + (d - 0.5) * series + f * log((d + f) * self.v) - f - log_gamma(f + 1)


def original_cdf(p, q, x):
    return 1.0 if x >= 1 else min(Point(p, q, x).cdf(), 1.0)


def table_cdf(p, q):
    """With the true function wherever the original stops."""
    is_refused = min(p, q) < s(0.001) or max(p, q) > 1e7
    if is_refused or p > 221 or original_cdf(p, q, s(1 / 250) / 10000) == 0:
        return lambda x: float(betainc(p, q, min(x, 1)))
    return cache(lambda x: original_cdf(p, q, x) or float(betainc(p, q, x)))


def fine_table(cdf, size, big=s(1 / 250)):  # noqa: B008
    h = small = big / 10000
    rows = [(0.0, 0.0)]
    while max(rows[-1]) < 1:
        x, c = rows[-1]
        d = max(min(big, c / 2, (1 - c) / 4), small)
        d, t = (1 - c, 1.0) if c + d > 1 else (d, c + d)
        y, h = (1.0, 1 - x) if x + h > 1 else (x + h, h)
        if cdf(y) + 0.5 * d < t:
            h *= 1.5
        while cdf(y) > t:
            h *= s(0.6666667)
            y = x + h
            if y <= math.nextafter(x, 2):
                y = math.nextafter(x, 2)
                h = y - x
                break
        rows.append((y, cdf(y)))
        if len(rows) == size - 2:
            return fine_table(cdf, size, 2 * big)
    return rows if rows[-1] == (1, 1) else [*rows, (1.0, 1.0)]


def coarse_table(cdf):
    h = e = 1 / 62500
    ends = [5 * e, 25 * e, 125 * e, 625 * e, 1 - 800 * e, 1 - 185 * e, 1 - 38 * e, 1 - 8 * e]
    rows, t = [(0.0, 0.0)], 0.0
    while t < 1 and rows[-1][0] < 1:
        x, c = rows[-1]
        d = e * [1, 5, 25, 125, 625, 125, 25, 5, 1][sum(t > end for end in ends)]
        t, y = min(c + d, 1), min(x + h, 1)
        first_try_stood = cdf(y) <= t
        while cdf(y) > t:
            h *= s(0.6666667)
            if x + h == x or h < 1e-12:
                h *= 4
                break
            y = min(x + h, 1)
        if first_try_stood and cdf(y) < t - d / 2:
            h = min(1.5 * h, 1 - x)
        rows.append((y, cdf(y)))
    rows[-1] = tuple(last - (last - before) / 20 for before, last in zip(*rows[-2:], strict=True))
    return [*rows, (1.0, 1.0)]
