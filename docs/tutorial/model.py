"""How often cooling is lost in a year, for each row of a sample: model.py SAMPLE > RESULTS."""

import sys

import numpy as np

import lhsdrv

x = lhsdrv.read_sample(sys.argv[1])
both_pumps = x["PUMP-A"] * x["PUMP-B"] + x["COMMON-CAUSE"] * x["PUMP-A"]
top_event = x["VALVE"] + both_pumps * x["OPERATOR"]
np.savetxt(sys.stdout, x["DEMANDS"] * top_event, header="loss", comments="")
