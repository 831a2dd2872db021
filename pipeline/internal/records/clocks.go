package records

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// What a duration of two parts is, as a study says it.
const (
	hoursFirst   = "h:mm"
	minutesFirst = "m:ss"
)

var (
	saysHours   = regexp.MustCompile(`(?i)\bh+\]?:mm?\b`)
	saysMinutes = regexp.MustCompile(`(?i)\bm(m|in)?\]?:s(s|ec|ek|eg)?\b`)
	saysBoth    = regexp.MustCompile(`(?i)h\]?:m(m|in)?:s`)
)

// clockIn returns what a heading says of a duration of two parts, or "".
func clockIn(heading string) string {
	heading = strings.ReplaceAll(heading, "_", " ")
	switch {
	case saysBoth.MatchString(heading):
	case saysMinutes.MatchString(heading):
		return minutesFirst
	case saysHours.MatchString(heading):
		return hoursFirst
	}
	return ""
}

// clockClues show whether a column's 45:12 may be minutes. It may beside 1:30:00, since stopwatches drop an hour of 0.
type clockClues struct {
	short, long sighting
	pastSixty   bool // minutes would have become an hour
}

func (c *clockClues) add(later clockClues) {
	c.short.or(later.short)
	c.long.or(later.long)
	c.pastSixty = c.pastSixty || later.pastSixty
}

func (d *decoder) noteClock(field int, span cell.Span, value string) {
	c := &d.clues.clocks[field]
	if span.Parts == 2 {
		d.note(&c.short, value)
		c.pastSixty = c.pastSixty || span.Value >= 60*time.Hour.Seconds()
	} else {
		d.note(&c.long, value)
	}
}

// ClockDoubt is a column whose values of two parts were taken for hours and minutes, but may not be.
type ClockDoubt struct {
	Role, Heading string
	Short, Long   string // a value of two parts, and one of three
	At            fault.Place
}

// Fault refuses the column.
func (c ClockDoubt) Fault() error {
	return fault.At(c.At, "column %s: beside %s, %s may be minutes and seconds, or hours and minutes",
		text.Quote(c.Heading), text.Quote(c.Long), text.Quote(c.Short)).
		Hint(`say which, as in %s: {column: %s, clock: "m:ss"}, or clock: "h:mm"`, c.Role, c.Heading).CuredBy("clock")
}

func (b *builder) clockDoubts() (doubts []ClockDoubt) {
	for i, c := range b.clues.clocks {
		if c.short.seen() && c.long.seen() && !c.pastSixty {
			f := b.fields[i]
			doubts = append(doubts, ClockDoubt{
				Role: cmp.Or(f.upperOf, f.name), Heading: b.records.Heading(f.column),
				Short: c.short.value, Long: c.long.value, At: c.short.at,
			})
		}
	}
	return doubts
}
