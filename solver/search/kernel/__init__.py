"""The compiled search. The C++ files here become one shared library when the package is installed."""
