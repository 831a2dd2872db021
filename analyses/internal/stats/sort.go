package stats

import (
	"math/bits"
	"slices"
	"sync"
	"unsafe"
)

// Sort returns keys in ascending order, in a new slice. It deals them into as many
// buckets as there are keys, which for times is several times faster than comparing them.
func Sort(keys []int64) []int64 { return new(sorter).sort(keys) }

// sorter holds the memory that sorting needs. Fresh memory costs about as much time as the sorting itself.
type sorter struct {
	sorted []int64
	next   []int32
}

var sorters = sync.Pool{New: func() any { return new(sorter) }}

// SortInPlace is Sort for many lists whose first order is not needed again.
func SortInPlace(keys []int64) {
	s := sorters.Get().(*sorter)
	copy(keys, s.sort(keys))
	sorters.Put(s)
}

func (s *sorter) sort(keys []int64) []int64 {
	s.sorted = slices.Grow(s.sorted[:0], len(keys))[:len(keys)]
	sorted := s.sorted
	if len(keys) < 64 {
		copy(sorted, keys)
		slices.Sort(sorted)
		return sorted
	}
	least, most := slices.Min(keys), slices.Max(keys)
	shift := max(0, bits.Len64(uint64(most-least))-bits.Len(uint(len(keys))))
	s.next = append(s.next[:0], make([]int32, uint64(most-least)>>shift+2)...)
	next := s.next
	for _, k := range keys {
		next[uint64(k-least)>>shift+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	for _, k := range keys {
		b := uint64(k-least) >> shift
		sorted[next[b]] = k
		next[b]++
	}
	from := int32(0)
	for _, to := range next {
		if bucket := sorted[from:to]; len(bucket) > 1 && !slices.IsSorted(bucket) { // rounded times fill a bucket with one value
			slices.Sort(bucket)
		}
		from = to
	}
	return sorted
}

// SortPositive is Sort for positive numbers, whose bits order as they do.
func SortPositive(values []float64) []float64 {
	keys := Sort(unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(values))), len(values)))
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(keys))), len(keys))
}

// Thin picks about most of n ranks for a plot: all of both tails, and ever wider steps towards the middle.
func Thin(n, most int) []int {
	var ranks []int
	if n <= most {
		for i := range n {
			ranks = append(ranks, i)
		}
		return ranks
	}
	edge := Z(1 - 0.5/float64(n))
	for i := range most {
		p := Phi(edge * (2*float64(i)/float64(most-1) - 1))
		ranks = append(ranks, min(max(int(p*float64(n)), i), n-most+i))
	}
	return slices.Compact(ranks)
}
