# Tests every push and pull request, and publishes the default branch to GitHub Pages.
# The repository's Pages source must be "GitHub Actions".
name: Test and publish

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's chromium.
    container: python:3.11-bookworm
    permissions:
      contents: read
      pages: read
    env:
      SYMKB_REQUIRE_BROWSER: "1"
      PUBLISH: ${{ github.event_name == 'push' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch) }}
    outputs:
      publish: ${{ steps.upload.outcome == 'success' }}
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: false
      - name: Let git read the checkout, which the container's user does not own
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - id: pages
        if: env.PUBLISH == 'true'
        uses: actions/configure-pages@v6
        # A fork without Pages is still tested.
        continue-on-error: true
      - run: .ci/run
        env:
          SYMKB_SITE_URL: ${{ vars.SYMKB_SITE_URL || steps.pages.outputs.base_url }}
      - id: upload
        if: steps.pages.outcome == 'success'
        uses: actions/upload-pages-artifact@v5
        with:
          path: build/site

  # The container above has only Python 3.11.
  newest:
    runs-on: ubuntu-latest
    container: python:3-bookworm
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: make newest

  publish:
    needs: test
    if: needs.test.outputs.publish == 'true'
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
