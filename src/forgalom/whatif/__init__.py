"""What a change to the railway would cost: the same seeds simulated with it and without."""
