package guess

import (
	"context"
	"io"
	"math"
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// Study drafts a study for the table in r.
func Study(ctx context.Context, name string, r io.Reader) (*Draft, error) {
	s, err := read(ctx, name, r)
	if err != nil {
		return nil, err
	}
	if s.rows == 0 {
		return nil, fault.At(fault.Place{File: name}, "the table has no rows with numbers or dates").Hint("export it again, with its data")
	}
	// The most particular kind of table is tried first. One that does not fit gives its columns back.
	for _, kind := range []func(*sample, *Draft) bool{readings, lives, log, times, totals, jobs} {
		d := newDraft(s)
		if kind(s, d) {
			return d, nil
		}
		for _, c := range s.columns {
			c.taken = false
		}
	}
	return unknown(s), nil
}

func log(s *sample, d *Draft) bool {
	actual := func(c *column) bool { return c.isDate() && !c.says(planWords) }
	start := s.take(func(c *column) bool { return actual(c) && c.says(startWords) && !c.says(endWords) }, actual, (*column).isDate)
	if start == nil {
		return false
	}
	follows := func(c *column) bool { return actual(c) && after(c, start) > 0.9 }
	end := s.take(func(c *column) bool { return follows(c) && c.says(endWords) }, follows)
	if end == nil { // the values outweigh a heading that only sounds like a start
		if earlier := s.take(func(c *column) bool { return actual(c) && after(start, c) > 0.9 }); earlier != nil {
			start, end = earlier, start
		}
	}
	starts, ends := []*column{start, s.clockOf(start)}, []*column{end, s.clockOf(end)}
	if end == nil && starts[1] != nil {
		if clock := s.take(func(c *column) bool { return c.clocks >= mostly && c.says(endWords) }); clock != nil {
			end, ends = start, []*column{start, clock}
		}
	}
	var duration *column
	if end == nil || end.clocked == 0 && ends[1] == nil { // whole days say less than a duration does
		if duration = s.take(number(durationWords), func(c *column) bool { return number(lengthWords)(c) && !c.says(effortWords) }); duration != nil {
			end = nil
		}
	}
	asset := s.takeAsset()
	group := s.takeGroup(causeWords, 300)
	if asset == nil {
		asset = s.take(s.namesThings)
	}
	if group == nil {
		group = s.takeGroup("", 30)
	}
	d.is("a log of stops")
	d.role("asset", "what stopped", asset)
	d.role("start", "when it stopped", starts...)
	if end != nil {
		d.role("end", "when it ran again", ends...)
	}
	d.quantity("duration", "how long it stood", duration)
	by := d.groupBy(group)
	if group == nil && asset != nil && asset.distinct > 1 && asset.distinct <= 1000 {
		by = d.groupByAsset()
	}
	d.hint("# period: last-month", "or 2025, 2025-Q1, 2025-03. Without it, the whole log")
	if end != nil || duration != nil {
		d.analysis("downtime", "downtime", by, "where downtime comes from")
	} else {
		d.guessed("no column says how long the stops lasted, so only their trend is analysed")
	}
	d.analysis("trend", "trend", "", "is it getting worse?")
	return true
}

// after returns the share of rows in which c is no earlier than other.
func after(c, other *column) float64 {
	var both, later float64
	for i, t := range c.times {
		if !math.IsNaN(t + other.times[i]) {
			if both++; t >= other.times[i] {
				later++
			}
		}
	}
	return later / max(both, 1)
}

// clockOf takes the clock column that stands next to a date without clock times.
func (s *sample) clockOf(date *column) *column {
	return s.take(func(c *column) bool {
		return date != nil && date.clocked == 0 && c.position == date.position+1 && c.clocks >= mostly && !c.says(durationWords)
	})
}

// takeAsset takes the column that is called an asset and tells the most of them apart.
func (s *sample) takeAsset() *column {
	named := s.all(func(c *column) bool {
		return c.says(assetWords) && !c.says(kindWords+" "+planWords) && !c.isDate() && (c.distinct < c.filled || s.rows < 10)
	})
	return s.take(func(c *column) bool {
		return slices.Contains(named, c) && !slices.ContainsFunc(named, func(o *column) bool { return o.distinct > c.distinct })
	})
}

// namesThings reports whether a column looks like the names of assets: short, recurring, and mostly with a digit.
func (s *sample) namesThings(c *column) bool {
	named := len(slices.DeleteFunc(slices.Clone(c.values), func(v string) bool { return len(v) > 24 || !strings.ContainsAny(v, "0123456789") }))
	return c.isText() && !c.says(notesWords) && float64(named) >= mostly*float64(s.rows) && 3*c.distinct <= 2*c.filled
}

// takeGroup takes a text column with a few recurring values. With words, its heading must have one of them.
func (s *sample) takeGroup(words string, most int) *column {
	fits := func(c *column) bool {
		return c.isText() && c.distinct >= 2 && c.distinct <= most && 2*c.filled > s.rows && c.ofState < mostly && !c.says(notesWords)
	}
	if words != "" {
		return s.take(func(c *column) bool { return fits(c) && c.says(words) })
	}
	recurs := func(c *column) bool {
		return fits(c) && 2*c.distinct <= c.filled && !slices.ContainsFunc(c.values, func(v string) bool { return v != "" && v[0] >= '0' && v[0] <= '9' })
	}
	return s.take(func(c *column) bool { return recurs(c) && c.says(kindWords) }, recurs)
}

func (s *sample) takeStatus() *column {
	return s.take(
		func(c *column) bool {
			return c.ofState > 0.95 && (c.says(statusWords) || c.isText() && !slices.ContainsFunc(c.values, isFlag))
		},
		func(c *column) bool { return c.says("censor* suspen*") && c.distinct <= 5 })
}

func isFlag(v string) bool {
	status, ok := cell.ReadStatus(text.Fold(v))
	return ok && (status.Flag || len(v) == 1)
}

func (s *sample) takeCount() *column {
	return s.take(func(c *column) bool { return c.whole == 1 && c.says(countWords) })
}

func (s *sample) hasDates() bool { return len(s.all((*column).isDate)) > 0 }

func lives(s *sample, d *Draft) bool {
	dated, status := s.hasDates(), s.takeStatus()
	entry, count := s.take(number(entryWords)), s.takeCount()
	var lower, upper *column
	if status != nil || len(s.all(number(ageWords))) > 0 {
		if lower, upper = s.take(number(lowerWords)), s.take(number(upperWords)); lower == nil != (upper == nil) {
			lower, upper = nil, nil
		}
	}
	age := lower
	if age == nil {
		age = s.take(number(ageWords))
	}
	if age == nil && status != nil && !dated {
		age = s.take(number(lengthWords+" years weeks"), func(c *column) bool { return c.isNumber() && !c.says(serialWords) })
	}
	if age == nil || dated && status == nil {
		return false
	}
	d.is("a table of lives")
	if d.unitFrom(age); upper != nil {
		d.interval("age", "it failed between these; a blank upper end is a survivor", lower, upper)
	} else {
		d.role("age", "at failure, or when last seen running", age)
		d.status(status, s.take(func(c *column) bool {
			return status == nil && c.isText() && c.says(statusWords) && !c.says(causeWords) && c.distinct <= 8
		}))
	}
	d.role("count", "how many units the row stands for", count)
	d.role("entry_age", "the age at which its records begin", entry)
	// A cause of failure is no group: survivors have none.
	d.analysis("life", "life", d.groupBy(s.takeGroup(kindWords, 8)), "how long they last")
	d.offerPolicies(nil)
	return true
}

// readings is a table in which items recur with rising ages, beside other numbers.
func readings(s *sample, d *Draft) bool {
	for _, item := range s.all(func(c *column) bool {
		return (c.says(itemWords) || c.position == 1) && (c.isText() || c.whole == 1) && c.distinct >= 2 && 3*c.distinct <= s.rows
	}) {
		item.taken = true
		age := s.take(func(c *column) bool {
			return c.isNumber() && (c.says(ageWords) || !s.hasDates() && (c.says(lengthWords+" week* day") || s.noHeader && c.position == 2)) && s.ordersReadings(item, c)
		})
		status := s.takeStatus()
		parameters := s.all(func(c *column) bool {
			return c.isNumber() && c.distinct > 5 && !c.says(serialWords+" "+effortWords+" "+durationWords+" "+lengthWords+" cost*")
		})
		if age != nil && len(parameters) > 0 {
			d.is("a table of condition readings")
			d.unitFrom(age)
			d.role("item", "the unit that was read", item)
			d.role("age", "its age at the reading; the greatest is its life", age)
			d.status(status, nil)
			d.analysis("life", "life", "", "how long they last")
			d.offerPolicies(parameters[:min(len(parameters), 3)])
			return true
		}
		for _, c := range s.columns {
			c.taken = false
		}
	}
	return false
}

// ordersReadings reports whether no item has an age twice, while different items share ages or list theirs in rising order.
func (s *sample) ordersReadings(item, age *column) bool {
	type reading struct {
		item string
		age  float64
	}
	seen, latest, rising := map[reading]bool{}, map[string]float64{}, 0
	for i, name := range item.values {
		if before, ok := latest[name]; !ok || age.numbers[i] > before {
			rising++
		}
		seen[reading{name, age.numbers[i]}], latest[name] = true, age.numbers[i]
	}
	return len(seen) == s.rows && (rising == s.rows || 2*age.distinct <= s.rows)
}

func times(s *sample, d *Draft) bool {
	between, repair := s.take(number(betweenWords)), s.take(number(durationWords), number(lengthWords))
	if between == nil || repair == nil {
		return false
	}
	d.is("a table of times between failures and repair times")
	d.quantity("time_between_failures", "the running time before the failure", between)
	d.quantity("duration", "the repair time", repair)
	d.guessed("downtime is stated for 8,760 hours of running: change uptime to suit")
	d.analysis("downtime", "downtime", d.groupBy(s.takeGroup("", 300))+", uptime: 8760", "where downtime comes from")
	return true
}

func totals(s *sample, d *Draft) bool {
	count := s.takeCount()
	lost, group := s.take(number(lostWords)), s.take(func(c *column) bool { return c.isText() && c.says(causeWords) }, (*column).isText)
	if count == nil || lost == nil || group == nil {
		return false
	}
	d.is("a table of totals")
	d.role("count", "the number of stops", count)
	d.quantity("downtime", "their total downtime", lost)
	d.analysis("downtime", "downtime", d.groupBy(group), "where downtime comes from")
	return true
}

func jobs(s *sample, d *Draft) bool {
	count := s.takeCount()
	d.is("a table of job times")
	if lower, upper := s.all(number(lowerWords)), s.all(number(upperWords)); count != nil && len(lower) > 0 && len(upper) > 0 && lower[0] != upper[0] {
		d.unitFrom(lower[0])
		d.interval("duration", "the classes of job time", lower[0], upper[0])
	} else {
		effort := s.take(number(effortWords))
		// A column of plain hours that dwarfs the labour is a meter, and not the job's own time.
		duration := s.take(number(durationWords), number("time repair*"), func(c *column) bool { return number(lengthWords)(c) && (effort == nil || c.mean() < 5*effort.mean()) })
		if numbers := s.all(func(c *column) bool { return c.isNumber() && !c.says(serialWords) }); effort == nil && duration == nil && len(numbers) == 1 {
			duration = numbers[0]
		}
		if duration == nil && effort == nil {
			return false
		}
		if d.quantity("duration", "how long the job took", duration); effort == nil {
			d.guessed("if these are lives and not job times, change duration to age and maintainability to life")
		}
		d.quantity("effort", "its labour", effort)
	}
	d.role("count", "how many jobs the row stands for", count)
	d.analysis("jobs", "maintainability", d.groupBy(s.takeGroup("", 30)), "how long jobs take")
	return true
}

func unknown(s *sample) *Draft {
	d := newDraft(s)
	var headings []string
	for _, c := range s.columns {
		headings = append(headings, c.name())
	}
	d.guessed("nothing tells what this table holds. Its columns are: " + text.Some(headings, 30))
	d.gap(&d.roles, "duration", "the column of job times. For lives write age, and for a log of stops start and end")
	d.analysis("jobs", "maintainability", "", "or life, or downtime, to suit the columns")
	return d
}
