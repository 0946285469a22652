title: An order for a staffed station goes by mail, or else by telephone
line: 155
start: 2026-03-02 08:00
trains:
  - {train: 45202, from: Kiskunhalas, to: Kiskunfélegyháza, length_m: 400}
steps:
  - {do: mail-order, train: 45202, email: driver@example.org, refused: COM-7}
  - {do: set-contact, post: Kiskunhalas, email: station@example.org}
  - {do: issue-order, train: 45202, text: Kiskunmajsán tolatást végez.}
  - no_prompt: COM-7
  # A drill has no mail server.
  - wait: 60
  - prompt: COM-7
  - {do: settle-mail, mail: 1}
  - no_prompt: COM-7
  - written: Passed on by telephone instead of by mail to station@example.org
