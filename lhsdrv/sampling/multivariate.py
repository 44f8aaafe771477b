"""The multivariate normal by its mean and covariance (Davis, 1987)."""

import numpy as np
from numpy.typing import ArrayLike

from lhsdrv.numerics.arrays import Matrix
from lhsdrv.problems import failure
from lhsdrv.sampling.pairing import mix, normal_draws
from lhsdrv.sampling.streams import Stream


def multivariate_normal(
    mean: ArrayLike, covariance: ArrayLike, rows: int, stream: Stream
) -> Matrix:
    try:
        centre, matrix = np.asarray(mean, np.float64), np.asarray(covariance, np.float64)
    except (TypeError, ValueError) as fault:
        raise failure(f"the mean and the covariance must be arrays of numbers: {fault}") from None
    if centre.ndim != 1 or not centre.size or matrix.shape != (centre.size, centre.size):
        shapes = f"their shapes are {centre.shape} and {matrix.shape}"
        raise failure(f"the mean must have K values and the covariance K x K, but {shapes}")
    if not (np.isfinite(centre).all() and np.isfinite(matrix).all()):
        raise failure("the mean and the covariance must be finite")
    if np.abs(matrix - matrix.T).max() > 1e-10 * np.abs(matrix).max():
        raise failure("the covariance must be symmetric")
    try:
        factor = np.asarray(np.linalg.cholesky(matrix))
    except np.linalg.LinAlgError:
        smallest = np.linalg.eigvalsh(matrix)[0]
        message = f"the covariance must be positive definite, but has the eigenvalue {smallest:.3g}"
        raise failure(message, hint="leave out any variable that the others determine") from None
    independent = normal_draws(centre.size * rows, stream).reshape(centre.size, rows)
    return mix(factor, independent).T + centre
