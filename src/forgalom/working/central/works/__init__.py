"""Works that need the equipment of central control: on points, on vehicles, and under the overhead line."""
