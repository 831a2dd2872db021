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
	var err error
	catalog := look.wording
	if catalog == nil {
		catalog, err = wording.Load(file.Language, "", "")
	}
	if err != nil {
		return nil, err
	}
	words, err := catalog.Writer(wording.Setting{
		TimeUnit: file.TimeUnit, Currency: file.Currency, PeriodKind: file.PeriodKind,
	})
	return &writer{Style: look.style, Look: look, Writer: words, file: file}, err
}

// plainly says a message that takes no values.
func (w *writer) plainly(name string) string { return w.Say(name, nil) }

func (w *writer) pageOf(page, pages int) string {
	return w.Say("page", vars{"Page": page, "Pages": pages})
}

var nan = math.NaN()

func has(x float64) bool { return !math.IsNaN(x) }
