# Runs .ci/run with the W3C test suites. docs/contributing.md lists what that script checks.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # The formatting and lint rules are written for the clang 14 tools of Debian 12.
    container: debian:12
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          path: ridley
      - uses: actions/checkout@v4
        with:
          repository: w3c/rdf-tests
          path: rdf-tests
      - name: Run the checks
        env:
          # Only the W3C suites are checked out. Without this variable, the other external suites would fail.
          RIDLEY_SKIP_MISSING_SUITES: "1"
        run: RIDLEY_RDF_TESTS="$GITHUB_WORKSPACE/rdf-tests" bash ridley/.ci/run
