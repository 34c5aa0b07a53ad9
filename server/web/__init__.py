"""HTTP routes and socket messages."""
