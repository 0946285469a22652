"""Which row of the diagram each track and set of points lies on. Row 0 is the running line; rows grow downwards."""

from forgalom.line.model import EVEN, Line, Piece, Place, Points, Track

RUNNING = {"line": 0, "right": 0, "left": -1}


class Rows:
    """A place lists its tracks from top to bottom. Each takes the nearest row that is free along its length."""

    def __init__(self, line: Line) -> None:
        self.of_track: dict[Track, int] = {track: RUNNING[track.name] for track in line.tracks if track.kind == "line"}
        for place in line.places.values():
            self._stack(place)
        for points in line.points:  # a lead that only joins a group of sidings lies on their row
            lead = None if points.derailer else points.legs["toe"].track
            if lead and lead.kind == "siding" and points.legs["straight"].track is not lead:
                self.of_track[lead] = self.of_points(points)

    def _stack(self, place: Place) -> None:
        tracks = list(place.tracks.values())
        through = next((track for track in tracks if track.kind == "through"), None)
        through = through or next((track for track in tracks if _straight_from_the_line(track)), None)
        if through:
            self.of_track[through] = 0
        index = tracks.index(through) if through else len(tracks)
        for side, outwards in ((-1, tracks[:index][::-1]), (1, tracks[index + 1 :])):
            placed: list[Track] = []
            for track in outwards:
                beside = [abs(self.of_track[other]) for other in placed if _overlap(track, other)]
                self.of_track[track] = side * (max(beside, default=0) + 1)
                placed.append(track)

    def of_points(self, points: Points) -> int:
        """That of the inner of the two tracks that they lead to."""
        toe = points.legs["toe"].track
        if toe and toe.kind == "line":
            return self.of_track[toe]
        rows = [row for lie in points.lies if (row := self._leads_to(points.legs[lie], points)) is not None]
        return min(rows, key=abs, default=self.of_track[toe] if toe else 0)

    def _leads_to(self, piece: Piece, points: Points) -> int | None:
        while not piece.track:
            link = piece.links[points.facing][0]
            if link.points:
                return self.of_points(link.points) if link.points.facing is points.facing else None
            piece = link.piece
        return self.of_track[piece.track]


def _straight_from_the_line(track: Track) -> bool:
    for direction in (EVEN.opposite, EVEN):
        piece = track.pieces[0]
        while link := next((k for k in piece.links[direction] if k.lie in (None, "straight")), None):
            piece = link.piece
            if piece.track and piece.track.kind == "line":
                if RUNNING[piece.track.name] == 0:
                    return True
                break
    return False


def _overlap(one: Track, other: Track) -> bool:
    return one.pieces[0].x0 < other.pieces[-1].x1 and other.pieces[0].x0 < one.pieces[-1].x1
