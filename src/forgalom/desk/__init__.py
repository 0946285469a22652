"""A whole desk. Importing this puts every rule in force: a new module needs no listing."""

from forgalom import procedures, signalling, traffic, working
from forgalom.base.modules import modules_of

for _package in (signalling, traffic, procedures, working):
    modules_of(_package)
