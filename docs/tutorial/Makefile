PYTHON ?= python
.DELETE_ON_ERROR:
.SECONDARY:

all: cooling.txt doubled.txt

cooling.lsp: cooling.lhs
	lhsdrv $<

doubled.lsp: cooling.lhs cooling.lsp
	lhsdrv extend $^ -o $@

%.csv: %.lsp model.py
	$(PYTHON) model.py $< > $@

%.txt: %.lsp %.csv
	lhsdrv analyze $^ --response-levels 2E-4 --complementary > $@
