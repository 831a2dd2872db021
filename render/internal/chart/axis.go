package chart

import (
	"math"
	"slices"

	"upkeep/internal/text"
)

// Axis is a scale, its span and its ticks.
type Axis struct {
	Title      string
	Min, Max   float64
	forward    func(float64) float64
	ticks      [][]tick // choices, the finest first
	minor      []tick
	categories []string
	isWords    bool // its labels are no numbers
}

type tick struct {
	at    float64
	label string
}

// span returns the least and greatest of the finite values that keep passes.
func span(values []float64, keep func(float64) bool) (least, most float64, ok bool) {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) || !keep(v) })
	if len(values) == 0 {
		return 0, 0, false
	}
	return slices.Min(values), slices.Max(values), true
}

func identity(v float64) float64 { return v }

// Linear returns an axis that holds the values with a little room, but never goes beyond zero for it.
func Linear(title string, values ...float64) Axis {
	least, most, _ := span(values, func(float64) bool { return true })
	room := 0.04 * (most - least)
	if room <= 1e-9*math.Abs(most) {
		if room = 0.1 * math.Abs(most); room == 0 {
			room = 1
		}
	}
	a := Axis{Title: title, Min: least - room, Max: most + room, forward: identity}
	if least >= 0 {
		a.Min = max(a.Min, 0)
	}
	a.ticks = evenTicks(a.Min, a.Max, 0, func(v float64) string { return text.Digits(v, 11) })
	return a
}

// Counts returns an axis of whole numbers from zero.
func Counts(title string, most float64) Axis {
	a := Linear(title, 0, max(most, 1))
	a.ticks = evenTicks(a.Min, a.Max, 1, func(v float64) string { return text.Digits(v, 11) })
	return a
}

// Shares returns a linear axis in percent. Values below zero have no ticks.
func Shares(title string, least, most float64) Axis {
	return Axis{Title: title, Min: least, Max: most, forward: identity, ticks: evenTicks(max(least, 0), min(most, 1), 0, percent)}
}

func percent(share float64) string { return text.Digits(100*share, 9) + "%" }

// evenTicks returns ticks at steps of 1, 2 or 5 times a power of ten, from about twelve of them down.
func evenTicks(least, most, leastStep float64, label func(float64) string) (choices [][]tick) {
	power := int(math.Floor(math.Log10((most - least) / 12)))
	for i := range 7 {
		step := []float64{1, 2, 5}[i%3] * math.Pow10(power+i/3)
		if (most-least)/step > 11 || step < leastStep {
			continue
		}
		var ticks []tick
		for k := math.Ceil(least/step - 1e-9); k*step <= most+1e-9*step && len(ticks) < 13; k++ {
			ticks = append(ticks, tick{k * step, label(k * step)})
		}
		choices = append(choices, ticks)
	}
	return choices
}

// Log returns a logarithmic axis that holds the positive values, with a share of its length as room at each end.
func Log(title string, room float64, values ...float64) Axis {
	least, most, ok := span(values, func(v float64) bool { return v > 1e-290 && v < 1e290 })
	if !ok {
		least, most = 1, 1
	}
	factor := math.Exp(min(room*(math.Log(most)-math.Log(least)), 10))
	if most < least*(1+1e-9) {
		factor = 2.2
	}
	a := Axis{Title: title, Min: least / factor, Max: most * factor, forward: math.Log}
	first, last := int(math.Floor(math.Log10(a.Min))), int(math.Ceil(math.Log10(a.Max)))
	decades := func(every int, multiples ...float64) (ticks []tick) {
		for power := first; power <= last; power++ {
			for _, m := range multiples {
				if v := m * math.Pow10(power); power%every == 0 && v >= a.Min && v <= a.Max {
					ticks = append(ticks, tick{v, text.Number(v)})
				}
			}
		}
		return ticks
	}
	if a.ticks = [][]tick{decades(1, 1, 2, 5)}; len(a.ticks[0]) < 3 {
		// Less than a decade has too few of the usual ticks to be read.
		a.ticks = evenTicks(a.Min, a.Max, 0, func(v float64) string { return text.Digits(v, 11) })
		return a
	}
	a.minor = a.ticks[0]
	for _, every := range []int{1, 2, 5, 10, 20, 50, 100} {
		if ticks := decades(every, 1); len(ticks) >= 2 {
			a.ticks = append(a.ticks, ticks)
		}
	}
	return a
}

// Probability returns an axis of shares on which a distribution, given by its quantile function, is a straight line.
func Probability(title string, quantile func(float64) float64, shares ...float64) Axis {
	least, most, ok := span(shares, func(v float64) bool { return v > 0 && v < 1 })
	if !ok {
		least, most = 0.1, 0.9
	}
	odds := func(p, k float64) float64 { return k * p / (k*p + 1 - p) }
	a := Axis{Title: title, Min: odds(least, 0.7), Max: odds(most, 1.4), forward: quantile}
	// In order of preference: each is kept if its label finds room.
	var ticks []tick
	for _, p := range []float64{0.5, 0.95, 0.1, 0.01, 0.999, 0.001, 0.99, 1e-4, 1e-5, 1e-6, 1e-7, 0.9999, 0.99999, 0.999999,
		0.9, 0.8, 0.2, 0.05, 0.02, 0.005, 0.002, 5e-4, 2e-4, 0.3, 0.7} {
		if p >= a.Min && p <= a.Max {
			ticks = append(ticks, tick{p, percent(p)})
		}
	}
	a.ticks = [][]tick{ticks}
	return a
}

// Categories returns an axis with a name at each of 0, 1, 2 and so on. As the Y axis it runs downwards.
func Categories(title string, names []string) Axis {
	a := Axis{Title: title, Min: -0.6, Max: float64(len(names)) - 0.4, forward: identity, categories: names}
	a.isWords = true
	for _, every := range []int{1, 2, 3, 4, 6, 12, 24, 60, 120, 600, 1200} {
		var ticks []tick
		for i := (len(names) - 1) % every; i >= 0 && i < len(names); i += every {
			ticks = append(ticks, tick{float64(i), names[i]})
		}
		a.ticks = append(a.ticks, ticks)
	}
	return a
}

// Respell rewrites the numbers on an axis, which come with English marks. Names and dates stay as they are.
func (a *Axis) Respell(respell func(number string) string) {
	if a.isWords {
		return
	}
	for _, choice := range a.ticks {
		for i := range choice {
			choice[i].label = respell(choice[i].label)
		}
	}
}

// scale places an axis on the page. It is a go-chart Range.
type scale struct {
	Axis
	from, to float64 // where Min and Max lie
	domain   int
	shown    []tick
}

// at returns where a value lies. One far outside is kept just far enough out to keep its direction.
func (s *scale) at(v float64) float64 {
	share := (s.forward(v) - s.forward(s.Min)) / (s.forward(s.Max) - s.forward(s.Min))
	return s.from + (s.to-s.from)*min(max(share, -1e6), 1e6)
}

// choose picks the finest ticks whose labels do not touch, or else as many of the coarsest as find room.
func (s *scale) choose(size func(label string) float64) {
	for _, ticks := range s.ticks {
		s.shown = nil
		for _, t := range ticks {
			if !slices.ContainsFunc(s.shown, func(o tick) bool { return math.Abs(s.at(t.at)-s.at(o.at)) < (size(t.label)+size(o.label))/2 }) {
				s.shown = append(s.shown, t)
			}
		}
		if len(s.shown) == len(ticks) {
			return
		}
	}
}

// gridLines returns where the grid crosses the axis. A log axis keeps its lines at 2 and 5 where only their labels lack room.
func (s *scale) gridLines() (at []float64) {
	ticks := s.shown
	if s.minor != nil && math.Abs(s.at(s.minor[1].at)-s.at(s.minor[0].at)) > 4 {
		ticks = s.minor
	}
	for i := 0; s.categories == nil && i < len(ticks); i++ {
		at = append(at, s.at(ticks[i].at))
	}
	return at
}

func (s *scale) String() string       { return s.Title }
func (s *scale) IsZero() bool         { return false }
func (s *scale) GetMin() float64      { return s.Min }
func (s *scale) SetMin(v float64)     { s.Min = v }
func (s *scale) GetMax() float64      { return s.Max }
func (s *scale) SetMax(v float64)     { s.Max = v }
func (s *scale) GetDelta() float64    { return s.Max - s.Min }
func (s *scale) GetDomain() int       { return s.domain }
func (s *scale) SetDomain(domain int) { s.domain = domain }
func (s *scale) IsDescending() bool   { return false }

func (s *scale) Translate(v float64) int {
	return int(float64(s.domain) * (s.at(v) - s.from) / (s.to - s.from))
}
