// Package options checks what a Go program hands to a method.
//
// A study has been checked by its loader, but a program can leave a field at zero or misspell a word. A setting that
// is left at zero gets the default of a version 1 study. One that is wrong is an error, and never a figure.
package options

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"upkeep/analyses"
)

// usualConfidence is a study's default.
const usualConfidence = 0.9

// Each returns each, or a plain loop in place of nil.
func Each(each analyses.Each) analyses.Each {
	if each != nil {
		return each
	}
	return func(n int, do func(int)) error {
		for i := range n {
			do(i)
		}
		return nil
	}
}

// Positive makes a setting that is not above 0 into NaN, which stands for one that is not set.
func Positive(x *float64) {
	if !(*x > 0) {
		*x = math.NaN()
	}
}

// Confidence fills in the default, and refuses a confidence that is no probability.
func Confidence(c *float64) error {
	if *c == 0 || math.IsNaN(*c) {
		*c = usualConfidence
	}
	if *c < 0 || *c >= 1 {
		return fmt.Errorf("the option Confidence is %v, but must lie between 0 and 1", *c)
	}
	return nil
}

// Choice fills in the first of the choices for an empty word, and refuses one that is not among them.
func Choice(name string, word *string, choices ...string) error {
	*word = cmp.Or(*word, choices[0])
	if !slices.Contains(choices, *word) {
		return fmt.Errorf("the option %s is %q, but must be one of %q", name, *word, choices)
	}
	return nil
}

// Log refuses a log whose columns do not fit together.
func Log(log analyses.Log) error {
	rows := len(log.Start)
	outside := func(numbers []int32, count int) bool {
		return len(numbers) > 0 && (slices.Min(numbers) < 0 || int(slices.Max(numbers)) >= count)
	}
	switch {
	case !(log.Unit > 0):
		return errors.New("the log's Unit must be above 0")
	case len(log.Group) != rows || log.End != nil && len(log.End) != rows || log.Asset != nil && len(log.Asset) != rows:
		return errors.New("the log's Group, End and Asset must be as long as its Start")
	case log.Kind != nil && len(log.Kind) != rows || log.ByDuration != nil && len(log.ByDuration) != rows:
		return errors.New("the log's Kind and ByDuration must be as long as its Start")
	case outside(log.Group, max(len(log.Groups), min(len(log.Kind), 1))):
		return errors.New("the log's Group holds a number that is not among its Groups")
	case outside(log.Asset, log.Assets):
		return errors.New("the log's Asset holds a number that is not below its Assets")
	}
	return plant(log)
}

func plant(log analyses.Log) error {
	p := log.Plant
	if p == nil {
		return nil
	}
	if len(p.Assets) != log.Assets && (log.Asset != nil || len(p.Assets) != 1) {
		return errors.New("the log's Plant must describe each of its Assets")
	}
	for _, a := range p.Assets {
		if a.Calendar < 0 || int(a.Calendar) > len(p.Calendars) || a.Group < 0 || int(a.Group) >= max(len(p.Groups), 1) {
			return fmt.Errorf("the asset %q has a Calendar or a Group that the Plant lacks", a.Name)
		}
	}
	return nil
}
