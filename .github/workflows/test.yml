name: Test

on: pull_request

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    # This image has Chrome, Firefox and rustup. Ubuntu 26.04 calls WebKit's driver webkitgtk-webdriver.
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      # The key is that of pages.yml, so a pull request starts with the tools built on main.
      - uses: actions/cache@v6
        with:
          path: ~/.cache/eyeopener
          key: tools-ubuntu-24.04-${{ hashFiles('Cargo.lock', 'scripts/setup.sh') }}
          restore-keys: tools-ubuntu-24.04-
      - name: Install the packages that need root
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends shellcheck webkit2gtk-driver xvfb xauth
      - run: rustup component add rustfmt clippy
      - run: rustup target add wasm32-unknown-unknown
      - name: Find the browsers
        run: |
          google-chrome --version
          firefox --version
          echo "CHROMIUM=$(command -v google-chrome)" >>"$GITHUB_ENV"
      - run: scripts/test
