title: "A light vehicle that turns back is told of every crossing that it may have ahead"
line: '155'
start: 2026-03-02 08:00
trains: []
steps:
  - automatic: 662
  - {try: fail, what: light-vehicle}
  - automatic: 2027
  - {try: fail, what: points, name: Kiskunmajsa/4}
  - automatic: 538
  - {try: turn-back, train: '99000', number: '99001'}
  - {finish: 24, excused: true}
