package specs

import "strconv"

// defaults are all that the versions of the study format differ in. Every key works under each of them.
type defaults struct {
	logMethod      string // of a downtime analysis of a log
	basis          string // of a replacement analysis; empty to go by whether the lives are complete
	fetchesUsual   bool   // a query's :from reaches back over all the periods that show what is usual
	poolsResamples bool   // a large fleet is resampled in bands of age
}

// versions is the one table of them.
var versions = map[int]defaults{
	1: {logMethod: "robust", basis: "", fetchesUsual: false},
	2: {logMethod: "gamma", basis: "auto", fetchesUsual: true, poolsResamples: true},
}

// latestVersion is what new studies are written in.
const latestVersion = 2

// Version returns the version of the format that the study is written in.
func (s *Study) Version() int { return s.version }

func isVersion(written string) bool {
	n, err := strconv.Atoi(written)
	_, known := versions[n]
	return err == nil && known && strconv.Itoa(n) == written
}

var formatVersion = scalar("1 or 2 (a later version needs a newer upkeep)",
	&schema{Type: "integer", Minimum: new(1.0), Below: new(latestVersion + 1.0)},
	func(_ *loader, s string) (int, bool) {
		n, _ := strconv.Atoi(s)
		return n, isVersion(s)
	})
