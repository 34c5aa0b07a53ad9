"""Pictures and robots' maps: which pixels are floor, and the polygon round them."""
