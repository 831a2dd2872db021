package cell

import (
	"archive/zip"
	"cmp"
	_ "embed"
	"io/fs"
	"slices"
	"strings"
	"time"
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

// zoneFiles is the IANA database, as Go ships it; make zones renews it. The time package would prefer the machine's
// own files, and one binary would give different results on different machines.
//
//go:embed zoneinfo.zip
var zoneFiles string

// Zone returns the zone with a name, or nil.
func Zone(name string) *time.Location {
	archive, err := zip.NewReader(strings.NewReader(zoneFiles), int64(len(zoneFiles)))
	if err != nil {
		return nil
	}
	// Some machines have a second copy under posix, and some ignore case.
	isIt := func(f *zip.File) bool { return strings.EqualFold(f.Name, strings.TrimPrefix(name, "posix/")) }
	i := slices.IndexFunc(archive.File, isIt)
	if i < 0 {
		return nil
	}
	data, err := fs.ReadFile(archive, archive.File[i].Name)
	if err != nil {
		return nil
	}
	zone, _ := time.LoadLocationFromTZData(name, data) // nil if it cannot be read
	return zone
}

var zoneAliases = map[string]string{"MEZ": "CET", "MESZ": "CEST"}

// Resolve gives a time that names its zone, as in CEST, the offset which that has in zone within a year of it. It
// reports whether zone uses the name. Alone the name says too little: CST is both Chicago's and Beijing's.
func (t *Time) Resolve(zone *time.Location) bool {
	if t.ZoneName == "" {
		return true
	}
	for _, days := range []int64{0, -1, 1, -91, 91, -182, 182, -273, 273} {
		name, seconds := In(t.Date+t.Clock+days*Day, zone).Zone()
		if name == cmp.Or(zoneAliases[t.ZoneName], t.ZoneName) {
			t.Zoned, t.Offset = true, int64(seconds)*Second
			return true
		}
	}
	return false
}
