"""Floor plans as maps and polygons."""
