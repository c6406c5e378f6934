name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

# A deployment under way finishes before the next one starts.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/cache@v6
        with:
          path: ~/.cache/eyeopener
          key: tools-ubuntu-24.04-${{ hashFiles('Cargo.lock', 'scripts/setup.sh') }}
          # The scripts replace a tool of the wrong version, so an older cache still helps.
          restore-keys: tools-ubuntu-24.04-
      - run: rustup target add wasm32-unknown-unknown
      - run: scripts/build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  # A job of its own, so that the crates' build scripts never run with the right to publish.
  deploy:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
