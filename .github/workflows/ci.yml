name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  runtimes:
    name: Checks, and tests on every runtime
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - uses: actions/checkout@v6
        with:
          repository: html5lib/html5lib-tests
          ref: 224991ec10db04f056a89eed8b0bd8695fd2950e
          path: html5lib
          # These are the files that the tests support.
          sparse-checkout-cone-mode: false
          sparse-checkout: |
            /tokenizer/*.test
            !/tokenizer/xmlViolation.test
            !/tokenizer/unicodeCharsProblematic.test
            /encoding/tests1.dat
            /encoding/tests2.dat
      - name: Put html5lib where the tests look for it
        run: mkdir ../shared && mv html5lib ../shared/
      # This installs Redis. The runner has its own Chrome.
      - run: .ci/run
        env:
          CHROMIUM: /usr/bin/google-chrome

  std:
    name: Tests on the real @std packages
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.6
      - run: deno task test

  publish:
    name: Publish to JSR
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [runtimes, std]
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v6
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.6
      - name: The tag names the version
        run: test "v$(jq -r .version deno.json)" = "$GITHUB_REF_NAME"
      - run: deno publish
