"""Enters a list of speed restrictions on a running desk: all of it in one transaction, or none."""

from forgalom.exchange.restrictions import Batch, batch_for
from forgalom.exchange.tables import Table
from forgalom.kernel.rules import Refusal
from forgalom.service.running import RunningDesk
from forgalom.service.seats import Seat


def enter_restrictions(running: RunningDesk, seat: Seat, table: Table) -> Batch:
    with running.changing() as shift:
        batch = batch_for(table, shift.desk)
        for command in batch.commands:
            outcome = running.submit(command, seat)
            assert not isinstance(outcome, Refusal), "no rule objects to a restriction"  # or the desk undoes them all
    return batch
