title: "No order is written while a change of limit is being read back"
line: '48'
start: 2026-12-21 23:30
trains:
  - {train: '1700', from: Keszőhidegkút-Gyönk, to: Tamási, kind: passenger, stock: bzmot, length_m: 14, crew: conductor, departure: 23:38}
  - {train: '1701', from: Tamási, to: Keszőhidegkút-Gyönk, kind: passenger, stock: bzmot, length_m: 14, crew: conductor, after: '1700', departure: 00:08}
  - {train: '4804', from: Keszőhidegkút-Gyönk, to: Tamási, kind: passenger, stock: bzmot, length_m: 14, crew: conductor, departure: 23:37}
  - {train: '4805', from: Tamási, to: Keszőhidegkút-Gyönk, kind: passenger, stock: bzmot, length_m: 14, crew: conductor, after: '4804', departure: 00:07}
steps:
  - automatic: 240
  - {try: record-inspection, place: Tamási, kind: station, name: Papa}
  - {try: restrict-speed, from: 118+93, to: 124+50, kmh: 40, reason: Papa, line: '48', listed: true}
  - automatic: 19
  - automatic: 38
  - {try: fail, what: leaves-unasked, name: '4804'}
  - automatic: 1
  - {try: fail, what: recorder}
  - automatic: 20
  - {try: dispatch, train: '1700', from: Keszőhidegkút-Gyönk}
  - automatic: 2
  - automatic: 22
  - {try: fail, what: stalled-train, name: '1700'}
  - automatic: 20
  - {try: post-notice, text: Papa, place: Tamási, until: 00:06}
  - {try: issue-order, train: '1700', keys: [], chocks: 1, deliver: [], collect: [], text: "Tamási állomás bejárati jelzője mellett való elhaladás után az 1. sz. váltó előtt köteles megállni és váltóhasználhatósági ellenőrzést tartani. Ezután a II. sz. vágányra jár be.\nTamási állomásról köteles visszajelentést adni.\nA munka elvégzése után a visszatéréshez köteles engedélyt kérni."}
  - {try: locate-train, train: '4804', reason: Papa, between: [Keszőhidegkút-Gyönk, Tamási], confirmed: false}
  - automatic: 91
  - {try: fail, what: stalled-train, name: '4804'}
  - automatic: 20
  - {try: fail, what: stalled-train, name: '4805'}
  - automatic: 60
  - automatic: 76
  - automatic: 58
  - automatic: 36
  - {try: repair, what: stalled-train, name: '1700'}
  - automatic: 112
  - {try: restrict-speed, from: 0+00, to: 49+80, kmh: 40, reason: Papa, line: '48', until: 00:43, listed: false}
  - {try: report-incident, kind: disruption, place: Keszőhidegkút-Gyönk, text: Papa, obstructs: true}
  - {try: turn-back, train: '4804', number: '99001'}
  - {try: resume-traffic, incident: 1, reason: Papa}
  - automatic: 23
