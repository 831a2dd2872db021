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

# The manual's pictures: the first pages of the review, and a chart from the first study on each method's page.
# Needs pdftoppm and ImageMagick.
METHODS = availability downtime assets cost trend maintainability life replacement
picture: build
	rm -rf build/pictures
	./upkeep init --example monthly-review -o build/pictures/review.yaml
	pdftoppm -r 80 -l 2 -png golden/monthly-review.pdf build/pictures/page
	convert build/pictures/page-*.png -bordercolor '#c8ccd0' -border 1 +append -strip -colors 128 docs/pictures/monthly-review.png
	set -e; for method in $(METHODS); do \
	  awk '/^```yaml/ {inside = 1; next} inside && /^```/ {exit} inside' docs/$$method.md > build/pictures/$$method.yaml; \
	  ./upkeep run build/pictures/$$method.yaml --export -o build/pictures; \
	  convert build/pictures/$$method/1-*-01-*.png -resize 40% -strip -colors 64 docs/pictures/$$method.png; \
	done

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
	$(FUZZ) FuzzLoad ./internal/wording
	$(FUZZ) FuzzOpen ./pipeline/internal/pdf

dist:
	$(GO) run ./internal/tools/dist dist

clean:
	rm -rf upkeep upkeep.exe build dist reports
