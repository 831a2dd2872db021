package maintainability

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"upkeep/analyses/internal/stats"
)

// sample is a group's jobs in ascending order.
type sample struct {
	values  []float64
	uppers  []float64 // nil without classes; +Inf for an open one
	weights []float64 // nil if all are 1
	through []float64 // their running sum
	scratch []float64 // as long as values

	jobs, total float64 // Σ count, and Σw
	n           float64 // n′ = (Σw)²/Σw², which stands for n in every formula
}

func (j Jobs) sample(times Times, rows []int32) sample {
	s := sample{values: make([]float64, 0, len(rows))}
	if j.Count == nil && j.Weight == nil && times.Upper == nil {
		for _, row := range rows {
			if v := times.Value[row]; v > 0 {
				s.values = append(s.values, v)
			}
		}
		s.values, s.scratch = stats.SortPositive(s.values), s.values
		s.jobs = float64(len(s.values))
		s.total, s.n = s.jobs, s.jobs
		return s
	}
	type entry struct{ value, upper, count, weight float64 }
	var entries []entry
	for _, row := range rows {
		if count, weight := j.weigh(row); count > 0 && times.most(int(row)) > 0 {
			entries = append(entries, entry{times.Value[row], times.most(int(row)), count, weight})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.upper, b.upper), cmp.Compare(a.count, b.count), cmp.Compare(a.weight, b.weight))
	})
	var squares float64
	for _, e := range entries {
		s.jobs, s.total, squares = s.jobs+e.count, s.total+e.count*e.weight, squares+e.count*e.weight*e.weight
		s.values, s.weights, s.through = append(s.values, e.value), append(s.weights, e.count*e.weight), append(s.through, s.total)
		if times.Upper != nil {
			s.uppers = append(s.uppers, e.upper)
		}
	}
	s.n, s.scratch = s.total*s.total/squares, make([]float64, len(s.values))
	return s
}

// before returns the share of the weight in the first i entries.
func (s sample) before(i int) float64 {
	switch {
	case i == 0:
		return 0
	case s.weights == nil:
		return float64(i) / s.total
	}
	return s.through[i-1] / s.total
}

// ranked returns the value of the job with a rank from 0, among n jobs that share the weight equally.
func (s sample) ranked(rank, n float64) float64 {
	i := sort.Search(len(s.values)-1, func(i int) bool { return s.before(i+1) >= (rank+0.5)/n })
	return s.values[i]
}

// percentile interpolates between ranks, as a spreadsheet's PERCENTILE does.
func (s sample) percentile(p float64) float64 {
	rank, fraction := math.Modf(p * (s.jobs - 1))
	low := s.ranked(rank, s.jobs)
	return low + fraction*(s.ranked(rank+1, s.jobs)-low)
}

// shareWithin returns the share of jobs done within t. It is NaN where t falls inside a class.
func (s sample) shareWithin(t float64) float64 {
	if s.uppers == nil {
		return s.before(sort.Search(len(s.values), func(i int) bool { return stats.Above(s.values[i], t) }))
	}
	var done float64
	for i, upper := range s.uppers {
		if !stats.Above(upper, t) {
			done += s.weights[i]
		} else if stats.Above(t, s.values[i]) {
			return math.NaN()
		}
	}
	return done / s.total
}

// boundaries returns the class boundaries that no class straddles, and the share of jobs done within each.
func (s sample) boundaries() (times, shares []float64) {
	top := 0.0
	add := func(t float64, i int) {
		if t > 0 && !math.IsInf(t, 1) && (times == nil || t > times[len(times)-1]) {
			times, shares = append(times, t), append(shares, s.before(i))
		}
	}
	for i, lower := range s.values {
		if lower >= top && (s.uppers[i] > top || i == 0) {
			add(top, i)
			if s.uppers[i] > lower {
				add(lower, i)
			}
		}
		top = max(top, s.uppers[i])
	}
	add(top, len(s.values))
	return times, shares
}

// distance returns the greatest distance from a distribution function to the sample's jump
// at each value. It is 0 inside a jump, so times rounded to the half hour are not punished.
func (s sample) distance(cdf func(float64) float64) (greatest float64) {
	if s.uppers != nil {
		times, shares := s.boundaries()
		for i, t := range times {
			greatest = max(greatest, math.Abs(cdf(t)-shares[i]))
		}
		return greatest
	}
	// Both functions rise, so the ends of a stretch bound the distance inside it, and most stretches are never opened.
	at := func(i int) float64 {
		x := s.values[i]
		first, _ := slices.BinarySearch(s.values[:i], x*(1-1e-10)) // values that agree in 10 digits are one
		next, _ := slices.BinarySearch(s.values[i:], x*(1+1e-10))
		next += i
		p := cdf(x)
		greatest = max(greatest, s.before(first)-p, p-s.before(next))
		return p
	}
	type stretch struct {
		from, to   int
		pFrom, pTo float64
	}
	last := len(s.values) - 1
	for queue := []stretch{{0, last, at(0), at(last)}}; len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		if q.to-q.from > 1 && s.values[q.from] < s.values[q.to] && max(s.before(q.to-1)-q.pFrom, q.pTo-s.before(q.from+2)) > greatest {
			middle := (q.from + q.to) / 2
			p := at(middle)
			queue = append(queue, stretch{q.from, middle, q.pFrom, p}, stretch{middle, q.to, p, q.pTo})
		}
	}
	return greatest
}
