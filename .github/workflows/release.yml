name: Release

# A release is started by hand, and only from main. It publishes to the registry in the variable ESG_REGISTRY.
on: workflow_dispatch

concurrency: release

permissions:
  contents: read

jobs:
  check:
    if: github.ref == 'refs/heads/main' && vars.ESG_REGISTRY != ''
    uses: ./.github/workflows/ci.yml

  publish:
    needs: check
    runs-on: ubuntu-latest
    environment: release
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          package-manager-cache: false
          node-version: 20
          registry-url: ${{ vars.ESG_REGISTRY }}
          scope: "@esg"
      - run: npx --yes pnpm@10.34.9 install --frozen-lockfile
      - name: Name the author of the tags
        run: |
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR@users.noreply.github.com"
      - run: npx --yes pnpm@10.34.9 release
        env:
          ESG_REGISTRY: ${{ vars.ESG_REGISTRY }}
          ESG_OWNS_PUBLIC_SCOPE: ${{ vars.ESG_OWNS_PUBLIC_SCOPE }}
          NODE_AUTH_TOKEN: ${{ secrets.ESG_REGISTRY_TOKEN }}
      - run: git push --tags
