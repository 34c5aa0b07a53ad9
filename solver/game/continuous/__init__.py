"""The continuous game's planners. Each turns a floor into a graph problem, and its schedule into paths.

In here, points are complex numbers in the frame of `Walls`.
"""
