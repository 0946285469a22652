"""A whole desk. Importing this puts every rule in force: a new module of signalling or procedures needs no listing."""

from forgalom import procedures, signalling
from forgalom.base.modules import modules_of

modules_of(signalling)
modules_of(procedures)
