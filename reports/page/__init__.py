"""Private. The page `report.html`."""
