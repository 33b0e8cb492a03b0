version: "2"
run:
  allow-serial-runners: true
  timeout: 15m
linters:
  default: standard
  enable:
    - errorlint
    - gocyclo
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
  settings:
    gocyclo:
      # A switch with one arm per rule counts each arm.
      min-complexity: 35
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
