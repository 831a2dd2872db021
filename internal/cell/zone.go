package cell

import (
	"time"
	_ "time/tzdata" // Windows and small containers have no zone files
)

// Instants returns the moments at which clocks in zone read wall. The two differ
// only in the hour that is repeated in autumn. A time that the clocks skip in
// spring is read by the offset before the change. A nil zone never changes.
func Instants(wall int64, zone *time.Location) (first, second int64) {
	if zone == nil {
		return wall, wall
	}
	offset := func(t int64) int64 {
		_, seconds := time.UnixMicro(t).In(zone).Zone()
		return int64(seconds) * Second
	}
	before, after := offset(wall-Day), offset(wall+Day)
	first, second = wall-before, wall-after
	switch {
	case before == after || offset(second) != after:
		return first, first
	case offset(first) != before:
		return second, second
	}
	return first, second
}

// In returns the moment t as clocks in zone show it.
func In(t int64, zone *time.Location) time.Time {
	if zone == nil {
		zone = time.UTC
	}
	return time.UnixMicro(t).In(zone)
}
