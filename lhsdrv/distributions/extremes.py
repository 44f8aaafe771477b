"""The distributions of lifetimes and extreme values."""

import math

import numpy as np

from lhsdrv.distributions.base import Distribution, Parameter, positive
from lhsdrv.distributions.listing import ALPHA_BETA
from lhsdrv.distributions.sampler import Sampler, Setting, double_width, single_width
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Vector

SHAPE_AND_SCALE = (positive("shape"), positive("scale"))


class Weibull(Distribution):
    keyword = "WEIBULL"
    listing = ALPHA_BETA
    signature = SHAPE_AND_SCALE

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def original(self, setting: Setting) -> Sampler:
        return Sampler(lambda p: self._at(-libm.log(1 - p)), double_width(), floored=True)

    def ppf(self, p: Vector) -> Vector:
        return self._at(-np.log1p(-p))

    def cdf(self, x: Vector) -> Vector:
        shape, scale = self.parameters
        return -np.expm1(-libm.power(x / scale, shape))

    def mean(self) -> float:
        shape, scale = self.parameters
        return scale * math.gamma(1 + 1 / shape)

    def sensitivity(self, x: Vector) -> Vector:
        return x * (1 + 1 / self.parameters[0])

    def _at(self, hazard: Vector) -> Vector:
        shape, scale = self.parameters
        return libm.power(hazard, 1 / shape) * scale


class Pareto(Distribution):
    keyword = "PARETO"
    listing = ALPHA_BETA
    signature = SHAPE_AND_SCALE

    def support(self) -> tuple[float, float]:
        return self.parameters[1], math.inf

    def original(self, setting: Setting) -> Sampler:
        return Sampler(self.ppf, single_width(), floored=True)

    def ppf(self, p: Vector) -> Vector:
        shape, scale = self.parameters
        return scale / libm.power(1 - p, 1 / shape)

    def cdf(self, x: Vector) -> Vector:
        shape, scale = self.parameters
        return 1 - libm.power(scale / x, shape)

    def mean(self) -> float:
        shape, scale = self.parameters
        return shape * scale / (shape - 1) if shape > 1 else math.inf

    def sensitivity(self, x: Vector) -> Vector:
        return x


class Gumbel(Distribution):
    keyword = "GUMBEL"
    listing = ALPHA_BETA
    signature = (positive("inverse scale"), Parameter("mode"))

    def original(self, setting: Setting) -> Sampler:
        return Sampler(self.ppf, double_width())

    def ppf(self, p: Vector) -> Vector:
        inverse_scale, mode = self.parameters
        return mode - 1 / inverse_scale * libm.log(-libm.log(p))

    def cdf(self, x: Vector) -> Vector:
        inverse_scale, mode = self.parameters
        return np.exp(-np.exp(-inverse_scale * (x - mode)))

    def mean(self) -> float:
        inverse_scale, mode = self.parameters
        return mode + np.euler_gamma / inverse_scale

    def sensitivity(self, x: Vector) -> Vector:
        inverse_scale, mode = self.parameters
        return 1 / inverse_scale + np.abs(x - mode)


class Frechet(Distribution):
    keyword = "FRECHET"
    listing = ALPHA_BETA
    signature = SHAPE_AND_SCALE

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def original(self, setting: Setting) -> Sampler:
        return Sampler(self.ppf, double_width())

    def ppf(self, p: Vector) -> Vector:
        shape, scale = self.parameters
        return scale * libm.power(-libm.log(p), -1 / shape)

    def cdf(self, x: Vector) -> Vector:
        shape, scale = self.parameters
        return np.exp(-libm.power(x / scale, -shape))

    def mean(self) -> float:
        shape, scale = self.parameters
        return scale * math.gamma(1 - 1 / shape) if shape > 1 else math.inf

    def sensitivity(self, x: Vector) -> Vector:
        return x * (1 + 1 / self.parameters[0])
