"""The formats of other graph tools."""
