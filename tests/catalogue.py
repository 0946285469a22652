"""Finds every text of the product. Run as a script, it brings the Hungarian catalogue up to date."""

from pathlib import Path

from babel.messages import Catalog, pofile
from babel.messages.extract import extract_from_dir

SOURCE = Path(__file__).parent.parent / "src" / "forgalom"
HUNGARIAN = SOURCE / "locale" / "hu.po"
METHODS = [("**.py", "python"), ("web/templates/**", "jinja2.ext:babel_extract")]


def texts():
    return sorted({found[2] for found in extract_from_dir(SOURCE, METHODS, keywords={"_": None})})


def translations():
    with HUNGARIAN.open("rb") as file:
        return {message.id: message.string for message in pofile.read_po(file) if message.id}


def write(known):
    catalogue = Catalog()
    for text in texts():
        catalogue.add(text, known.get(text, "")).flags.clear()
    with HUNGARIAN.open("wb") as file:
        file.write(b'msgid ""\nmsgstr "Language: hu\\nContent-Type: text/plain; charset=utf-8\\n"\n\n')
        pofile.write_po(file, catalogue, width=None, omit_header=True)


if __name__ == "__main__":
    write(translations())
