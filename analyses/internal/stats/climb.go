package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// hill is a smooth function of a few parameters, each within bounds.
type hill struct {
	// at returns its height, and writes its slopes.
	at          func(x, slopes []float64) float64
	least, most []float64
}

// curvature returns the negative Hessian in the free parameters, and the identity in the others.
func (h hill) curvature(x, slopes []float64, free []bool) *mat.SymDense {
	const step = 1e-6
	c := mat.NewSymDense(len(x), nil)
	moved, there := slices.Clone(x), make([]float64, len(x))
	for i := range x {
		if !free[i] {
			c.SetSym(i, i, 1)
			continue
		}
		moved[i] += step
		h.at(moved, there)
		moved[i] = x[i]
		for j := i; j < len(x); j++ {
			if free[j] {
				c.SetSym(i, j, (slopes[j]-there[j])/step)
			}
		}
	}
	return c
}

// free says which parameters may move: not the held one, nor any that presses against its bound.
func (h hill) free(x, slopes []float64, held int) []bool {
	free := make([]bool, len(x))
	for i := range x {
		isPressed := x[i] >= h.most[i] && slopes[i] > 0 || x[i] <= h.least[i] && slopes[i] < 0
		free[i] = i != held && !isPressed
	}
	return free
}

// direction is Newton's step, with every curvature taken as downward so that it leads uphill. No parameter moves
// by more than 1.
func (h hill) direction(x, slopes []float64, free []bool) []float64 {
	var eigen mat.EigenSym
	var vectors mat.Dense
	step := make([]float64, len(x))
	curvature := h.curvature(x, slopes, free)
	if math.IsNaN(0*mat.Sum(curvature)) || !eigen.Factorize(curvature, true) {
		return step
	}
	eigen.VectorsTo(&vectors)
	for k, value := range eigen.Values(nil) {
		vector := mat.Col(nil, k, &vectors)
		for i := range vector {
			if !free[i] {
				vector[i] = 0
			}
		}
		floats.AddScaled(step, floats.Dot(vector, slopes)/max(math.Abs(value), 1e-9), vector)
	}
	floats.Scale(1/max(floats.Norm(step, math.Inf(1)), 1), step)
	return step
}

// climb returns the top that lies uphill of a start, within a tolerance in the parameters. held is a parameter that
// stays where it is, or −1.
func (h hill) climb(start []float64, held int, tolerance float64) (x []float64, height float64) {
	x = slices.Clone(start)
	slopes, next, nextSlopes := make([]float64, len(x)), make([]float64, len(x)), make([]float64, len(x))
	height = h.at(x, slopes)
	for range 120 {
		step := h.direction(x, slopes, h.free(x, slopes, held))
		for {
			if !(floats.Norm(step, math.Inf(1)) > tolerance) {
				return x, height
			}
			for i := range x {
				next[i] = min(max(x[i]+step[i], h.least[i]), h.most[i])
			}
			there := h.at(next, nextSlopes)
			if there >= height-1e-14*math.Abs(height) { // near the top, rounding hides the gain
				height = there
				break
			}
			floats.Scale(0.25, step)
		}
		x, next = next, x
		slopes, nextSlopes = nextSlopes, slopes
	}
	return x, height
}
