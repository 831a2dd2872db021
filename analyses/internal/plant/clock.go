package plant

import (
	"slices"
	"time"

	"upkeep/analyses"
)

// Day is 24 hours, in microseconds.
const Day = int64(24 * time.Hour / time.Microsecond)

// Clock reads the time that a calendar has scheduled. A nil clock is the wall clock.
type Clock struct {
	shifts []analyses.Window
	before []int64 // the scheduled time before each shift, and after the last
	byDay  []int32 // the first shift that ends after each day begins, from the first shift on
}

// NewClock takes shifts that are in order and apart.
func NewClock(shifts []analyses.Window) *Clock {
	c := &Clock{shifts: shifts, before: make([]int64, len(shifts)+1)}
	for i, s := range shifts {
		c.before[i+1] = c.before[i] + s.To - s.From
		for shifts[0].From+int64(len(c.byDay))*Day < s.To {
			c.byDay = append(c.byDay, int32(i))
		}
	}
	return c
}

// At returns the scheduled time that has passed by a moment.
func (c *Clock) At(t int64) int64 {
	switch {
	case c == nil:
		return t
	case len(c.shifts) == 0 || t <= c.shifts[0].From:
		return 0
	case !c.reaches(t):
		return c.before[len(c.shifts)]
	}
	i := c.byDay[(t-c.shifts[0].From)/Day]
	for c.shifts[i].To <= t {
		i++
	}
	return c.before[i] + max(t-c.shifts[i].From, 0)
}

// reaches reports whether the clock's shifts go on beyond a moment.
func (c *Clock) reaches(t int64) bool {
	return c == nil || len(c.shifts) > 0 && t < c.shifts[len(c.shifts)-1].To
}

// When returns the first moment by which some scheduled time has passed. Beyond its last shift, the clock runs on
// like the wall's.
func (c *Clock) When(scheduled int64) int64 {
	if c == nil || len(c.shifts) == 0 {
		return scheduled
	}
	i, _ := slices.BinarySearch(c.before[1:len(c.shifts)], scheduled)
	return c.shifts[i].From + scheduled - c.before[i]
}
