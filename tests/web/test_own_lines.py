"""A line of one's own, through the API."""

from base64 import b64encode

from forgalom.line.files import line_text


def sent(text, encoding="utf-8"):
    return {"line_file": b64encode(text.encode(encoding)).decode()}


def test_a_file_is_checked_as_it_was_saved_and_answered_in_the_language_asked(client_as):
    client = client_as("trainee")
    text = client.get("/api/v1/lines/files/central?lang=hu").json()["text"]
    good = client.post("/api/v1/lines/check", json=sent(text, "cp1250")).json()
    assert (good["text"], good["findings"], good["line"]["name"]) == (text, [], "Kezdőfalva–Végfalva")
    long = text.replace("{name: I, length_m: 650}", "{name: I, length_m: 750}")
    bad = client.post("/api/v1/lines/check?lang=hu", json=sent(long)).json()
    assert bad["findings"][0]["message"].startswith("Az I. vágány hossza 750 m")
    assert (bad["line"], bad["drawing"]) == (None, good["drawing"])
    refused = client.post("/api/v1/lines/annex", json=sent(long))
    assert (refused.status_code, refused.json()["error"][:20]) == (422, "The line file, line ")


def test_only_shipped_files_are_given_out(client_as):
    client = client_as("instructor")
    assert client.get("/api/v1/lines/files/48").json() == {"text": line_text("48")}
    assert client.get("/api/v1/lines/files/pyproject.toml").status_code == 422
