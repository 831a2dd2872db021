GO ?= go
TESTFLAGS ?=
FUZZTIME ?= 2m
# By default Go shrinks each new input for a minute, which leaves little time to search.
FUZZ = $(GO) test -run '^$$' -fuzztime $(FUZZTIME) -fuzzminimizetime 20x -fuzz

.PHONY: build example test golden examples picture bench zones calibrate fuzz dist clean

build:
	CGO_ENABLED=0 $(GO) build -o . ./cmd/upkeep

example: build
	./upkeep run specs/examples/monthly-review.yaml

test:
	$(GO) test $(TESTFLAGS) ./...

# Look at the new pages first: pdftoppm -r 70 -png reports/NAME.pdf page
golden:
	$(GO) run ./cmd/upkeep check specs/examples --golden golden --update

examples:
	$(GO) run ./internal/tools/generate specs/examples

# The README's picture. Needs pdftoppm and ImageMagick.
picture:
	mkdir -p build
	pdftoppm -r 80 -l 2 -png golden/monthly-review.pdf build/page
	convert build/page-*.png -bordercolor '#c8ccd0' -border 1 +append -strip -colors 128 docs/monthly-review.png

bench: build
	$(GO) run ./internal/tools/bench ./upkeep build
	$(GO) test -p 1 -run '^$$' -bench . -benchtime 3x ./analyses/life ./analyses/replacement ./pipeline

# The time zones that are built in, from the Go that is installed.
zones:
	install -m 644 "$$($(GO) env GOROOT)/lib/time/zoneinfo.zip" internal/cell/zoneinfo.zip

calibrate:
	@$(GO) run ./internal/tools/calibrate

fuzz:
	$(FUZZ) FuzzNumber ./internal/cell
	$(FUZZ) FuzzDate ./internal/cell
	$(FUZZ) FuzzDuration ./internal/cell
	$(FUZZ) FuzzScanner ./pipeline/internal/xmlscan
	$(FUZZ) FuzzOpen ./pipeline/internal/table
	$(FUZZ) FuzzWorksheet ./pipeline/internal/table
	$(FUZZ) FuzzBIFF ./pipeline/internal/table
	$(FUZZ) FuzzNew ./pipeline/internal/guess
	$(FUZZ) FuzzLoad ./specs
	$(FUZZ) FuzzOpen ./pipeline/internal/pdf

dist:
	$(GO) run ./internal/tools/dist dist

clean:
	rm -rf upkeep upkeep.exe build dist reports
