"""Fortran's number formats."""
