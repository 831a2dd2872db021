# What lines that were written since the last release are held to, beyond .golangci.yml.
version: "2"
run:
  relative-path-mode: gomod
linters:
  default: none
  enable: [lll, gocyclo, nestif]
  settings:
    lll:
      line-length: 120
    gocyclo:
      min-complexity: 16
    nestif:
      min-complexity: 6
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
