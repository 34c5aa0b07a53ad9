"""What a floor plan adds to the search of a graph: planning before it, and paths and a check after."""
