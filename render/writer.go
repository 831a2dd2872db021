package render

import (
	"math"

	"upkeep/internal/results"
	"upkeep/internal/wording"
	"upkeep/render/internal/doc"
)

// vars names the values that a title or a caption is given.
type vars map[string]any

// writer makes the blocks of one report.
type writer struct {
	doc.Style
	*Look
	*wording.Writer
	file *results.File
}

func newWriter(file *results.File, look *Look) (*writer, error) {
	words, err := wording.New(file.TimeUnit, file.Currency)
	return &writer{Style: look.style, Look: look, Writer: words, file: file}, err
}

var nan = math.NaN()

func has(x float64) bool { return !math.IsNaN(x) }
