"""Matrices and lists, whatever file they come in."""
