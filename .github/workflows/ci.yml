name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4.2.2
      - uses: actions/setup-node@v4.4.0
        with:
          node-version: 20.20.2
          cache: npm
      # Rojo, Lune, selene and the Luau checker are built from source on the first run.
      - uses: actions/cache@v4.2.3
        with:
          path: ~/.cache/attribute-kit
          key: tools-${{ runner.os }}-${{ hashFiles('aftman.toml', 'tools/lib/toolchain.mjs', 'tools/lib/luauChecker.mjs') }}
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4.6.2
        with:
          name: packages
          if-no-files-found: error
          path: |
            AttributeKit.rbxm
            AttributeKitPlugin.rbxm
            rbxts-attribute-kit-*.tgz

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4.3.0
        with:
          name: packages
      # The tarball's name holds the version, so this fails if the tag and package.json disagree.
      - run: gh release create "$GITHUB_REF_NAME" AttributeKit.rbxm AttributeKitPlugin.rbxm "rbxts-attribute-kit-${GITHUB_REF_NAME#v}.tgz" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
