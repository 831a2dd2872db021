package stats

import "math"

// Laplace tests whether failures at ascending times in a window from 0 to length come at a steady rate.
// statistic = (mean t − T/2)/(T/√(12n)). Bursts inflate it, so adjusted divides it by
// the gaps' coefficient of variation where that exceeds 1 (Lewis and Robinson). p is two-sided.
func Laplace(times []float64, length float64) (statistic, adjusted, p float64) {
	n := float64(len(times))
	meanGap := times[len(times)-1] / n
	var sum, squares, previous float64
	for _, t := range times {
		d := t - previous - meanGap
		sum, squares, previous = sum+t, squares+d*d, t
	}
	statistic = (sum/n - length/2) / (length / math.Sqrt(12*n))
	adjusted = statistic
	if variation := math.Sqrt(squares/(n-1)) / meanGap; variation > 1 {
		adjusted /= variation
	}
	return statistic, adjusted, 2 * Phi(-math.Abs(adjusted))
}
