"""No odd deck or table of parameters ends in a traceback, and what is read can be written."""

from pathlib import Path

import lhsdrv
from tests.readers.test_fuzz import mutants
from tests.support import FIXTURES, write_deck

TABLE = b"""\
Name , Distribution , Min , Mode , Max , Mean , SD , EF , Shape , P10 , Median , P90
A , Lognormal , - , - , - , - , - , 3 , - , - , 0.1 , -
B , Triangular , - , 2 , - , - , - , - , - , 1 , - , 4
C , Gamma , - , - , - , - , - , - , - , 1 , - , 4
D , Beta , 0 , - , 2 , 0.5 , 0.1 , - , - , - , - , -
E , Weibull , - , - , - , 3 , - , - , 2 , - , - , -
F , PERT , 1 , 2 , 3 , - , - , - , - , - , - , -
G , Integer , 1 , - , 3 , - , - , - , - , - , - , -
H , Truncated normal , 0 , - , - , 1 , 2 , - , - , - , - , -

 , A , B
A , 1 , 0.5
B , 0.5 , 1
"""


def name_bytes(study):
    return list(map(study.source.names_encoding.encode, study.names))


def test_fuzz_corners():
    originals = [path.read_bytes() for path in sorted(FIXTURES.glob("corners-2004/*/input.lhs"))]
    with_options = write_deck("A NORMAL 0 1", "LHSDRV --strata 20 --numerics=exact")
    originals += [Path(with_options).read_bytes()] * 3
    for text in mutants(originals):
        Path("deck").write_bytes(text)
        try:
            study = lhsdrv.read("deck")
            lhsdrv.write_deck(study, "copy")
        except lhsdrv.LhsError:
            continue
        assert name_bytes(lhsdrv.read("copy")) == name_bytes(study), text


def test_fuzz_tables():
    for text in mutants([TABLE, TABLE.replace(b",", b";").replace(b".", b",")]):
        Path("table").write_bytes(text)
        try:
            study = lhsdrv.convert("table", "deck", observations=20, seed=1)
        except lhsdrv.LhsError:
            continue
        assert lhsdrv.read("deck") == study, text
