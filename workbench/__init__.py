"""`pitchcone open`: a local server, its workers, and the page that they serve. See docs/workbench.md."""
