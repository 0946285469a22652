import pytest

from forgalom.base.errors import BadInput
from forgalom.line.files import export_line, line_data, load_line, load_railway, parse_line, railway_of, shipped_ids
from forgalom.line.listing import listing
from forgalom.line.routes import contested


def named(line, table):
    return {(row["place"], row["name"]): row for row in listing(load_line(line))[table]}


def test_figures_are_the_instructions_and_errors_are_recorded_beside_them():
    signals = named("155", "signals")
    assert signals["Galambos", "A"]["chainage_m"] == 10566
    assert signals["Kiskunmajsa", "V2"]["chainage_m"] == 24216
    assert "242+08" in signals["Kiskunmajsa", "V2"]["printed"]
    assert named("155", "crossings")[None, "AS153"]["chainage_m"] == 15341
    assert named("155", "tracks")["Kiskunmajsa", "IV"]["length_m"] == 747
    assert named("155", "points")["Kiskunmajsa", "6"]["assumed"]
    assert not named("155", "points")["Galambos", "2"]["assumed"]


def test_a_route_is_derived_with_its_points_flank_protection_and_crossings():
    routes = named("155", "routes")
    assert routes["Galambos", "A/II"]["points"] == ["2 diverging", "4 diverging"]
    assert (routes["Galambos", "A/II"]["speed_kmh"], routes["Galambos", "A/III"]["speed_kmh"]) == (40, None)
    assert routes["Galambos", "A/II"]["crossings"] == ["SR2"]
    assert "KS6 on" in routes["Kiskunmajsa", "B/II"]["flank"]
    assert "B/II" in routes["Galambos", "A/II"]["conflicts"]
    assert "V2/line" not in routes["Galambos", "A/II"]["conflicts"]


@pytest.mark.parametrize("name", shipped_ids())
def test_conflicts_are_mutual_and_every_route_can_be_set(name):
    routes = load_line(name).routes
    assert all(bool(contested(a, b)) == bool(contested(b, a)) for a in routes for b in routes)
    assert all(len({need[:2] for need in r.needs}) == len({need.points for need in r.needs}) for r in routes)


@pytest.mark.parametrize("name", shipped_ids())
def test_an_exported_line_is_the_same_line(name):
    line = load_line(name)
    assert line_data(parse_line(export_line(line), "exported")) == line_data(line)


def test_one_desk_can_work_two_lines_but_not_one_twice():
    assert list(load_railway("155+140").lines) == ["155", "140"]
    with pytest.raises(BadInput, match="twice"):
        load_railway("155+155")


def test_a_request_names_shipped_lines_or_brings_a_file_but_opens_none(tmp_path):
    mine = tmp_path / "mine.yaml"
    mine.write_text(export_line(load_line("48")), "utf-8")
    assert list(railway_of(None, mine.read_bytes()).lines) == ["48"]
    with pytest.raises(BadInput, match="not a shipped line"):
        railway_of(str(mine))
    with pytest.raises(BadInput, match="either"):
        railway_of("48", mine.read_bytes())
