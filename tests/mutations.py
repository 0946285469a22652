"""How to undo each rule that is a behaviour, and so has no check to remove."""

from removal import mutation, swap, without_reaction

from forgalom.procedures.records import remarks
from forgalom.signalling import aspects, cancelling, counters, crossings, locking
from forgalom.traffic import formulas


@mutation("ILK-4")
def a_signal_stays_at_proceed_whatever_is_lost(monkeypatch):
    swap(monkeypatch, locking._no_longer_proved, lambda desk, lock, event: False)


@mutation("ILK-5")
def a_route_goes_as_soon_as_it_is_entered(monkeypatch):
    entered = locking.RouteEntered.apply

    def apply(event, desk):
        entered(event, desk)
        locking.RouteReleased(event.route).apply(desk)

    monkeypatch.setattr(locking.RouteEntered, "apply", apply)


@mutation("ILK-8")
def every_proceed_aspect_gives_the_line_speed(monkeypatch):
    shown = aspects._shown

    def at_line_speed(desk, signal):
        speed, following = shown(desk, signal)
        return speed and signal.line.spec.limits.speed_kmh, following

    swap(monkeypatch, shown, at_line_speed)


@mutation("ILK-9")
def a_signal_cannot_be_put_to_stop(monkeypatch):
    monkeypatch.setattr(cancelling.SignalStop, "events", lambda command, desk: ())


@mutation("LVX-1")
def no_crossing_closes_for_an_approaching_train(monkeypatch):
    without_reaction(monkeypatch, crossings.for_the_train)


@mutation("DEG-13")
def nothing_is_counted(monkeypatch):
    monkeypatch.setattr(counters.Counted, "apply", lambda event, desk: None)


@mutation("COM-5")
def no_formula_is_said(monkeypatch):
    swap(monkeypatch, formulas.signed, lambda *words, **values: "")


@mutation("LOG-1")
def a_correction_leaves_no_line(monkeypatch):
    monkeypatch.setattr(remarks.CorrectEntry, "events", lambda command, desk: ())
