# Hooks for the pre-commit framework. See docs/ci.md.
- id: parsegen-check
  name: parsegen check
  description: Checks grammars for conflicts, with the parsegen on the PATH.
  entry: parsegen check
  language: system
  files: \.(g|y|yy|ypp)$
  # Split among processes, a file left alone would be held to the baseline of any other grammar.
  require_serial: true
