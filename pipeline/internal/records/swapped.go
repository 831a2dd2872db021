package records

import (
	"time"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
	"upkeep/specs"
)

// swapClues show whether a spreadsheet has misread a column of dates. Set to the other order, it takes 05/03 for
// 3 May, and leaves 16/03 as text. So its date cells are all on days up to the 12th, and its texts all after it.
type swapClues struct {
	swappable  sighting // a date cell that would be another day if it were swapped
	leftAsText sighting
	// Either of these rules it out.
	pastTwelfth sighting // a date cell
	readable    bool     // a text that a spreadsheet would have taken for a date
	// The first and the last date, as they stand and swapped back.
	asRead, swapped extent
}

type extent struct {
	from, to int64
	known    bool
}

func (e *extent) add(other extent) {
	if !e.known {
		*e = other
	} else if other.known {
		e.from, e.to = min(e.from, other.from), max(e.to, other.to)
	}
}

func (s *swapClues) isRuledOut() bool { return s.pastTwelfth.seen() || s.readable }

func (s *swapClues) add(later *swapClues) {
	s.swappable.or(later.swappable)
	s.leftAsText.or(later.leftAsText)
	s.pastTwelfth.or(later.pastTwelfth)
	s.readable = s.readable || later.readable
	s.asRead.add(later.asRead)
	s.swapped.add(later.swapped)
}

// unswap notes what a date shows, and swaps it back if the source says so.
func (d *decoder) unswap(t *cell.Time, written string) {
	const months = 12
	s, swaps := &d.clues.swap, d.plan.source.SwappedDates
	if s.isRuledOut() && !swaps || !t.YearFirst && !t.InNumbers {
		return
	}
	year, month, day := cell.In(t.Date, nil).Date()
	back := t.Date
	switch {
	case t.InNumbers && day <= months:
		s.readable = true
	case t.InNumbers:
		d.note(&s.leftAsText, written)
	case day > months:
		d.note(&s.pastTwelfth, written)
	case day != int(month):
		d.note(&s.swappable, written)
		back = time.Date(year, time.Month(day), int(month), 0, 0, 0, 0, time.UTC).UnixMicro()
	}
	s.asRead.add(extent{t.Date, t.Date, true})
	s.swapped.add(extent{back, back, true})
	if swaps {
		t.Date = back
	}
}

func (s *swapClues) check(source *specs.Source) error {
	// Swapping sound dates of a few weeks would scatter them over the year.
	scatters := s.swapped.to-s.swapped.from > 2*(s.asRead.to-s.asRead.from)
	switch {
	case source.SwappedDates && s.pastTwelfth.seen():
		return fault.At(s.pastTwelfth.at, "%s is past the 12th, so its day and month cannot have been swapped",
			text.Quote(s.pastTwelfth.value)).Hint("remove swapped_dates from the source, if this export is sound")
	case source.At.Has("swapped_dates") || s.isRuledOut() || !s.swappable.seen() || !s.leftAsText.seen() || scatters:
		return nil
	}
	return fault.At(s.swappable.at, "a spreadsheet seems to have swapped day and month: dates such as %s are all on "+
		"days up to the 12th, and later ones such as %s were left as text", text.Quote(s.swappable.value), s.leftAsText).
		Hint("set swapped_dates: true on the source to swap them back, or swapped_dates: false if they are right").
		CuredBy("swapped_dates")
}
