"""The original's table of the beta CDF, to the last bit."""
