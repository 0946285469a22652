"""A whole desk. Importing this puts every rule in force: a new module of signalling or procedures needs no listing."""

import importlib
import pkgutil

from forgalom import procedures, signalling

for _package in (signalling, procedures):
    for _module in pkgutil.walk_packages(_package.__path__, f"{_package.__name__}."):
        importlib.import_module(_module.name)
