// Package doc lays blocks out on pages and writes them as PDF. Lengths are in points.
package doc

import "upkeep/render/internal/chart"

// Document is a report.
type Document struct {
	Title, Author string
	Language      string // its code, for readers that speak it
	Footer        string
	PageOf        func(page, pages int) string
	ContentsTitle string

	// Fronts are versions of page 1, the fullest first. The first that fits is used. Those before
	// FirstCut leave nothing out, and only they make room for Lead and Aside.
	Fronts   [][]Block
	FirstCut int
	// Lead is a chart for page 1, if there is room. It then leaves Body, if it is there.
	Lead *Chart
	// Aside is a short table for page 1, if there is room.
	Aside *Table
	// FrontAlone keeps the sections off page 1, even if there is room.
	FrontAlone bool
	Body       []Block
}

// Block is a part of a document.
type Block interface{ pieces(*sheet) []piece }

// Tone colours a block by what it means.
type Tone int

// The tones.
const (
	Plain Tone = iota
	Good
	Bad
)

// Masthead opens page 1.
type Masthead struct{ Title, Subtitle string }

// Heading begins a section (level 1), which is bookmarked, or a part of one (level 2).
type Heading struct {
	Level int
	Text  string
}

// Paragraph is running text. Lead is set in bold, and Marker hangs to the left.
type Paragraph struct {
	Marker, Lead, Text string
	Aside              string // faint, at the end
	Small              bool
	KeepWithNext       bool
}

// Footnote is a warning.
type Footnote struct{ Marker, Lead, Text string }

// Banner is text that must not be missed, on a tinted ground.
type Banner struct {
	Lead, Text string
	Tone       Tone
}

// Code is text with its own line breaks, in a fixed width.
type Code struct{ Text string }

// KeyFigures is a row of large numbers.
type KeyFigures []KeyFigure

// KeyFigure is one of them.
type KeyFigure struct {
	Label, Value string
	Note         string
	Verdict      string
	Tone         Tone
	History      []float64 // drawn as a small line that ends with this figure; NaN is a gap
	Target       *float64  // dashed across it
}

// Chart is figures under one title, Columns to a row.
type Chart struct {
	Title   string
	Caption string // how to read it
	Figures []*chart.Figure
	Columns int
	Height  float64 // of a row; the layout may change it a little
	Narrow  bool    // it can do with half the page's width
}

// Table is rows under headings. It may run over pages.
type Table struct {
	Title   string
	Caption string
	Spans   []Span // above the headings
	Columns []Column
	Rows    []Row
	Printed int // how many of the rows the pages show; 0 for all. A workbook has them all
}

// Span is a heading over the columns from First to Last.
type Span struct {
	Text        string
	First, Last int
}

// Column is a heading. Numbers are aligned right, and text wraps.
type Column struct {
	Heading string
	Numeric bool
	Wide    bool // it holds sentences, and gets most of the spare width
}

// Row is cells, or a subheading across the table if it has only Title.
type Row struct {
	Title  string
	Cells  []Cell
	Strong bool
}

// Cell is what is printed, and the number behind it for a workbook.
type Cell struct {
	Lead    string // in bold, before Text
	Text    string
	Number  *float64
	Percent bool
	Notes   string // the numbers of footnotes, each after a space
}
