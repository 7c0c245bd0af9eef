name: Newest Zod

# src/validate/ leans on Zod's private fields, which any of its releases may change.
on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  agreement:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - run: npm ci
      - run: npm install --no-save zod@latest
      - run: npx vitest run --project unit test/validate test/function
        env:
          MORE_RUNS: 6
