"""The train graph: time across, the line down. A view of the journal, the timetable and the forecast."""
