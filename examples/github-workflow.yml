# Checks every grammar in a repository, with annotations on pull requests.
# Copy it to .github/workflows/, and add parsegen as a submodule at tools/parsegen.
name: Grammars
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          submodules: true
      - id: parsegen
        run: echo "revision=$(git rev-parse HEAD:tools/parsegen)" >> "$GITHUB_OUTPUT"
      - id: cache
        uses: actions/cache@v6
        with:
          path: tools/parsegen/build/parsegen
          key: parsegen-${{ runner.os }}-${{ steps.parsegen.outputs.revision }}
      - if: steps.cache.outputs.cache-hit != 'true'
        run: tools/parsegen/scripts/run --version
      - shell: bash # Adds pipefail, so that a failure of git fails the step.
        run: >-
          git ls-files -z '*.g' '*.y' '*.yy' '*.ypp' |
          xargs -0 --no-run-if-empty tools/parsegen/build/parsegen check --format github --
