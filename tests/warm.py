"""What a server does in its first seconds. The parent of the tests' servers imports this, so that they need not."""

import gc
import tempfile

from forgalom.line.files import load_railway, shipped_ids
from forgalom.service.desks import Desks
from forgalom.store.database import Database
from forgalom.web.app import create_app

for line in shipped_ids():
    load_railway(line)
with tempfile.TemporaryDirectory() as folder:
    database = Database(f"{folder}/journal.db")
    create_app(Desks(database)).openapi()
    database.close()
gc.freeze()
