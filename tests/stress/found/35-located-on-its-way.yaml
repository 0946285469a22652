title: A crew that is taken to be running says that it stands
line: '35'
start: 2026-03-02 08:00
trains:
  - {train: '6901', from: Tab, to: Mernye, kind: passenger, stock: bzmot, length_m: 14, crew: conductor, departure: 08:13}
steps:
  - automatic: 568
  - {try: renumber, train: '6901', number: '26269'}
  - automatic: 910
  - {try: report-incident, kind: computer, place: Felsőmocsolád, text: Papa, towards: Karád, obstructs: true}
  - automatic: 653
  - {try: turn-back, train: '26269', number: '29900', reason: Papa}
  - {try: locate-train, train: '29900', reason: Papa, at: Somogymeggyes, towards: Tab, confirmed: false}
  - {finish: 24, excused: true}
