"""What all readers share: decoding, rows of cells, and collecting a graph."""
