package downtime

import (
	"errors"
	"math"
	"time"

	"upkeep/analyses"
	"upkeep/analyses/coverage"
	"upkeep/analyses/internal/options"
	"upkeep/analyses/internal/plant"
)

// LogOptions are the settings of a log of stops.
type LogOptions struct {
	Options
	Period    *analyses.Window   // nil: the whole log
	Previous  *analyses.Window   // nil: no comparison
	Earlier   []analyses.Window  // the periods before Previous that may show what is usual, the earliest first
	Zone      *time.Location     // for the days of the week; nil: UTC
	Assets    int                // how many there are; 0: those in the log
	OwnAssets bool               // each group has only the assets that it has stops on
	Second    float64            // in the log's unit
	Day       func(int64) string // names a moment's day

	// Coverage, if it is given, settles the three below for a Period, and adds the warnings.
	Coverage           *coverage.Log
	Incomplete         bool // the log stops short of the period's end
	Uncovered          bool // it holds nothing of the period
	PreviousIncomplete bool
}

// FromLog analyses a log of stops.
func FromLog(log analyses.Log, opts LogOptions, each analyses.Each) (*Result, error) {
	each = options.Each(each)
	err := errors.Join(opts.settle(), options.Log(log))
	if err != nil {
		return nil, err
	}
	if log.Asset == nil && opts.Assets == 1 {
		log.Asset, log.Assets = make([]int32, len(log.Start)), 1
	}
	warnings, short := opts.checkCoverage()
	in := input{LogOptions: opts, plant: plant.New(log)}
	in.groups = in.plant.GroupsOf(opts.OwnAssets, opts.Assets)
	now, err := in.review(opts.Period, each)
	if err != nil {
		return nil, err
	}
	now.Warnings = append(warnings, now.Warnings...)
	if opts.Uncovered {
		now.Availability, now.Totals.Availability = math.NaN(), math.NaN()
	}
	if opts.Previous != nil {
		before, err := in.review(opts.Previous, each)
		if err != nil {
			return nil, err
		}
		now.compare(before, opts)
	}
	if now.Changes != nil && opts.Period != nil {
		err = now.holdAgainstUsual(in, each)
	}
	if err != nil {
		return nil, err
	}
	now.find(opts.Options, opts.Incomplete || opts.Uncovered || short)
	return now.Result, nil
}

// checkCoverage notes how far the log covers the periods. short says that it begins after the period does.
func (opts *LogOptions) checkCoverage() (warnings []analyses.Warning, short bool) {
	if opts.Coverage == nil || opts.Period == nil {
		return nil, false
	}
	now, warnings := opts.Coverage.Check(*opts.Period, "period")
	opts.Incomplete = now.Stale
	opts.Uncovered = now.Nothing
	if opts.Previous != nil {
		opts.PreviousIncomplete = !opts.Coverage.Reaches(opts.Previous.From)
		if !now.Short {
			_, more := opts.Coverage.Check(*opts.Previous, "previous")
			warnings = append(warnings, more...)
		}
	}
	return warnings, now.Short
}
