name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's Redis and Chromium.
    container: node:20-bookworm
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: false
      # The install checks clone the checkout, which belongs to another user than the container's.
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
