"""The landscape of a search as a scene."""
