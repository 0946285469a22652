"""Work on the railway: who may do it, what it bars, and what it slows."""
