// Package stats holds the estimators that several methods share.
//
// Roots are bracketed and sums run in a fixed order, so that results agree
// between processors to far more digits than are kept.
package stats

import "math"

// Solve returns the root of an increasing f within [least, most]. It searches
// outwards from start by doubling steps, then closes in to 1e-11 of step.
// Without a root, it returns the bound that it reached and false.
func Solve(f func(float64) float64, start, step, least, most float64) (float64, bool) {
	a := min(max(start, least), most)
	fa, tolerance := f(a), 1e-11*step
	if fa > 0 {
		step = -step
	}
	for !math.IsNaN(fa) {
		b := min(max(a+step, least), most)
		if b == a {
			break
		}
		// A function that only dies away to zero has no root, so the sign must truly change.
		fb := f(b)
		if step > 0 && fb > 0 || step < 0 && fb < 0 {
			return closeIn(f, a, fa, b, fb, tolerance), true
		}
		a, fa, step = b, fb, 2*step
	}
	return a, false
}

// closeIn is Chandrupatla's method: inverse quadratic interpolation where the
// last three points allow it, and bisection elsewhere, also at infinite values.
func closeIn(f func(float64) float64, a, fa, b, fb, tolerance float64) float64 {
	if fa == 0 {
		return a
	}
	t := fa / (fa - fb)
	if !(t > 0.01 && t < 0.99) {
		t = 0.5
	}
	for range 300 {
		x := a + t*(b-a)
		fx := f(x)
		c, fc := a, fa
		if fx > 0 != (fa > 0) {
			c, fc, b, fb = b, fb, a, fa
		}
		a, fa = x, fx
		limit := (tolerance + 4e-16*math.Abs(a)) / math.Abs(b-a)
		if fa == 0 || limit > 0.5 {
			break
		}
		t = 0.5
		if xi, phi := (a-b)/(c-b), (fa-fb)/(fc-fb); phi*phi < xi && (1-phi)*(1-phi) < 1-xi {
			t = fa/(fb-fa)*fc/(fb-fc) + (c-a)/(b-a)*fa/(fc-fa)*fb/(fc-fb)
		}
		t = min(max(t, limit), 1-limit)
	}
	if math.Abs(fb) < math.Abs(fa) {
		return b
	}
	return a
}

// Compare orders two numbers, and calls them equal if they agree in 10 digits.
func Compare(a, b float64) int {
	switch {
	case a == b || math.Abs(a-b) <= 1e-10*min(math.Abs(a), math.Abs(b)):
		return 0
	case a < b:
		return -1
	}
	return 1
}

// Above reports whether a exceeds b within the first 10 digits. It is false if either is NaN.
func Above(a, b float64) bool { return a > b && Compare(a, b) != 0 }
