package pipeline

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"upkeep/internal/testkit"
)

// minutes is a plant's time, minute by minute from a Monday's midnight.
type minutes struct {
	zero    time.Time
	onShift []bool
}

const (
	minutesADay = 24 * 60
	daysDrawn   = 12
)

func (m minutes) at(minute int) time.Time { return m.zero.Add(time.Duration(minute) * time.Minute) }

// minuteOf goes by the local clock, as a calendar does.
func (m minutes) minuteOf(day, hour int) int {
	at := time.Date(m.zero.Year(), m.zero.Month(), m.zero.Day()+day, hour, 0, 0, 0, m.zero.Location())
	return int(at.Sub(m.zero).Minutes())
}

func (m minutes) date(day int) string { return m.zero.AddDate(0, 0, day).Format(time.DateOnly) }

// drawCalendar fills in onShift, and returns the calendar as a study has it.
func (m *minutes) drawCalendar(t *rapid.T) string {
	m.onShift = make([]bool, 60*minutesADay)
	hours := rapid.SampledFrom([][2]int{{6, 14}, {22, 30}, {0, 24}, {12, 22}, {18, 25}})
	closed := rapid.IntRange(0, daysDrawn).Draw(t, "closed")
	var week []string
	for weekday, name := range []string{"mon", "tue", "wed", "thu", "fri", "sat", "sun"} {
		var shifts []string
		for _, shift := range rapid.SliceOfN(hours, max(1-weekday, 0), 2).Draw(t, name) {
			shifts = append(shifts, fmt.Sprintf("%02d:00-%02d:00", shift[0], (shift[1]-1)%24+1))
			for day := weekday - 7; day < 55; day += 7 {
				for i := max(m.minuteOf(day, shift[0]), 0); day != closed && i < m.minuteOf(day, shift[1]); i++ {
					m.onShift[i] = true
				}
			}
		}
		if shifts != nil {
			week = append(week, name+": ["+strings.Join(shifts, ", ")+"]")
		}
	}
	return fmt.Sprintf("{week: {%s}, closed: [%s]}", strings.Join(week, ", "), m.date(closed))
}

// states are as kinds has them, in their order of precedence.
var states = []string{"failure", "planned", "idle", "running"}

// drawAsset returns an asset's rows of the log, and the state of each of its minutes.
func (m minutes) drawAsset(t *rapid.T, name string, from, to int) (rows string, state []int) {
	state = slices.Repeat([]int{3}, len(m.onShift))
	for range rapid.IntRange(1, 8).Draw(t, "rows") {
		start, kind := rapid.IntRange(from, to-1).Draw(t, "start"), rapid.IntRange(0, 3).Draw(t, "kind")
		length := rapid.SampledFrom([]int{1, 45, 300, 900, 3000}).Draw(t, "length")
		end := start + length
		written := m.at(end).Format(time.RFC3339) + ","
		if rapid.Bool().Draw(t, "by duration") { // it lost so much scheduled time
			written = fmt.Sprintf(",%d", length)
			for end = start; length > 0 && end < len(state); end++ {
				if m.onShift[end] {
					length--
				}
			}
		}
		rows += fmt.Sprintf("%s,%s,%s,%s\n", name, states[kind], m.at(start).Format(time.RFC3339), written)
		for i := start; i < end; i++ {
			state[i] = min(state[i], kind)
		}
	}
	return rows, state
}

const timeStudy = `version: 2
time_unit: minutes
timezone: Europe/Berlin
period: {from: %s, to: %s}
calendars: {c: %s}
sources:
  r: {file: r.csv, columns: {asset: Asset, in_service: From, out_of_service: To}}
  s:
    file: a.csv
    columns: {asset: Asset, start: Start, end: End, duration: Length}
    complete_until: period
    register: r
    calendar: c
    kinds: {column: Kind, planned: planned, idle: idle, running: running}
analyses:
  time: {type: availability, source: s, history: 1}
  causes: {type: downtime, source: s}
`

func TestTheTimeAccountIsThatOfAPlainLoop(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	testkit.OK(t, err)
	dir := t.TempDir()
	// The clocks change on the Sunday after each of these.
	mondays := []time.Time{time.Date(2025, 3, 24, 0, 0, 0, 0, berlin), time.Date(2025, 10, 20, 0, 0, 0, 0, berlin)}
	testkit.Property(t, func(t2 *rapid.T) {
		m := minutes{zero: rapid.SampledFrom(mondays).Draw(t2, "monday")}
		calendar := m.drawCalendar(t2)
		const firstDay, lastDay = 2, 9
		register, log := "Asset,From,To\n", "Asset,Kind,Start,End,Length\n"
		var want [4]float64
		for _, name := range []string{"A", "B", "C"} {
			in, out := rapid.IntRange(0, 5).Draw(t2, "in"), rapid.IntRange(6, daysDrawn).Draw(t2, "out")
			register += fmt.Sprintf("%s,%s,%s\n", name, m.date(in), m.date(out))
			rows, state := m.drawAsset(t2, name, m.minuteOf(in, 0), m.minuteOf(out, 0))
			log += rows
			for i := m.minuteOf(max(in, firstDay), 0); i < m.minuteOf(min(out, lastDay+1), 0); i++ {
				if m.onShift[i] {
					want[state[i]]++
				}
			}
		}
		testkit.Write(t, filepath.Join(dir, "s.yaml"), fmt.Sprintf(timeStudy, m.date(firstDay), m.date(lastDay), calendar))
		testkit.Write(t, filepath.Join(dir, "r.csv"), register)
		testkit.Write(t, filepath.Join(dir, "a.csv"), log)
		r, err := run(t, dir, Options{})
		testkit.OK(t2, err)
		for kind, name := range states {
			testkit.Equal(t2, name, numberAt(r, "analyses.time.totals.time."+name), want[kind])
		}
		testkit.Equal(t2, "scheduled", numberAt(r, "analyses.time.totals.time.scheduled"), want[0]+want[1]+want[2]+want[3])
		testkit.Equal(t2, "downtime's", at(r, "analyses.causes.availability"), at(r, "analyses.time.totals.availability"))
	})
}
