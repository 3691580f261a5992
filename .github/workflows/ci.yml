name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    # This image comes with Chromium.
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          # The tests of earlier releases are taken from the history.
          fetch-depth: 0
          persist-credentials: false
      # The oldest Node that the package supports. .ci/run installs the newer ones itself.
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: .ci/run
