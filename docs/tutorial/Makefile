INPUTS := $(wildcard runs/*/model.in)

# A run that fails leaves no result.
.DELETE_ON_ERROR:
.PHONY: all

all: $(INPUTS:model.in=out.csv)

%/out.csv: %/model.in model.awk
	@LC_ALL=C awk -f model.awk $< > $@
