name: Matrix

# Other runtimes and tools, and their newest versions. src/validate/ leans on Zod's private fields,
# which any of its releases may change.
on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # Some tests run earlier releases, from the history.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: apt-get update && apt-get install --yes --no-install-recommends chromium fonts-dejavu-core
      - run: npm ci --ignore-scripts
      - run: npm run test:matrix
