"""From text to a Study, and from a stored sample to a Sample."""
