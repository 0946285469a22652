"""What equipment enforces: detection, points, routes, aspects, block and crossings."""
