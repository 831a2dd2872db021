package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

// sealJobs is five years of work on the seals of 40 pumps. A seal wears out or runs dry, whichever comes first, and
// now and then one is changed while its pump is open anyway.
func sealJobs() []byte {
	rng := rand.New(rand.NewPCG(21, 7))
	weibull := func(shape, days float64) float64 { return days * math.Pow(rng.ExpFloat64(), 1/shape) }
	var rows []string
	for pump := 1; pump <= 40; pump++ {
		at := day(2016, 1, 1).AddDate(0, 0, rng.IntN(900))
		for at.Before(day(2026, 1, 1)) {
			wear, dry, opened := weibull(3.5, 800), weibull(1, 3500), weibull(1, 5000)
			life, job := min(wear, dry, opened), "Breakdown,Worn faces"
			switch life {
			case dry:
				job = "Breakdown,Ran dry"
			case opened:
				job = "Planned,"
			}
			at = at.AddDate(0, 0, int(math.Ceil(life)))
			if at.Year() >= 2021 && at.Year() <= 2025 {
				rows = append(rows, fmt.Sprintf("%s,P%02d,%s\n", at.Format(time.DateOnly), pump, job))
			}
		}
	}
	slices.Sort(rows)
	return []byte("# Synthetic data: no real plant\nDate,Pump,Type,Finding\n" + strings.Join(rows, ""))
}
