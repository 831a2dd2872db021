package records

import (
	"slices"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// Statuses is whether each of some rows is a failure, and what was assumed to say so.
type Statuses struct {
	Failed   []bool
	Problems []Problem
	Heading  string
	Blanks   int    // taken for survivors
	Assumed  string // a flag that was taken for a failure, under a heading that does not say so
}

type statusMeaning struct {
	cell.Status
	known bool
}

func meaningOf(value string, listed []string) statusMeaning {
	status, known := cell.ReadStatus(text.Fold(value))
	if listed == nil {
		return statusMeaning{status, known}
	}
	isIt := func(failed string) bool {
		flag, ok := cell.ReadStatus(text.Fold(failed))
		return foldValue(failed) == foldValue(value) || ok && known && flag.Flag && flag == status // 1.0 is 1
	}
	return statusMeaning{cell.Status{Failed: slices.ContainsFunc(listed, isIt)}, true}
}

// Statuses reads the status of some rows. With no status column, all failed.
func (v View) Statuses(rows Rows) (Statuses, error) {
	status := v.plan.source.Columns.Status
	if status == nil {
		return Statuses{Failed: slices.Repeat([]bool{true}, len(rows))}, nil
	}
	s := Statuses{Failed: make([]bool, len(rows)), Heading: v.Heading(status.Column)}
	column, flagged := v.texts[keyOf(status.Column)], int32(-1)
	meanings, isBlank := make([]statusMeaning, len(column.values)), make([]bool, len(column.values))
	for i, value := range column.values {
		meanings[i], isBlank[i] = meaningOf(value, status.Failed), text.Tidy(value) == ""
	}
	for i, row := range rows {
		code := column.codes[row]
		m := meanings[code]
		s.Failed[i] = m.Failed
		switch {
		case isBlank[code] && !m.known:
			s.Problems = append(s.Problems, v.Bad(row, status.Column, "the status is missing (if a blank is a "+
				"survivor, list the failures as status: {column: %s, failed: [...]})", s.Heading))
		case isBlank[code] && !m.Failed:
			s.Blanks++
		case !m.known:
			// Skipping every row of one status would bias the fit, so this is never just a bad row.
			return s, v.unknownStatus(row, s.Heading, column.values[code])
		case m.Flag && (flagged < 0 || m.Failed && !meanings[column.codes[flagged]].Failed):
			flagged = row
		}
	}
	if flagged < 0 {
		return s, nil
	}
	return s, s.judgeFlag(v.Place(flagged), column.values[column.codes[flagged]], meanings[column.codes[flagged]].Failed)
}

func (v View) unknownStatus(row int32, heading, value string) error {
	return fault.At(v.Place(row), "column %s: %s is not a known status", text.Quote(heading), text.Quote(value)).
		Hint("list the values that mean a failure, as in status: {column: %s, failed: [%s]}. Without that, %s",
			heading, text.Tidy(value), cell.StatusWords)
}

// judgeFlag holds a value such as 1 or yes against its heading, which gives it its meaning.
func (s *Statuses) judgeFlag(at fault.Place, value string, isSet bool) error {
	switch {
	case cell.SpeaksOfSurvival(s.Heading):
		return fault.At(at, "column %s: under this heading, %s may mean a failure or a survivor",
			text.Quote(s.Heading), text.Quote(value)).
			Hint("say which value is a failure, as in status: {column: %s, failed: [0]}", s.Heading)
	case cell.SpeaksOfFailing(s.Heading):
	case isSet:
		s.Assumed = text.Tidy(value)
	default:
		s.Assumed = "1"
	}
	return nil
}
