package chart

import "math"

// XY is a point: in data, or on the page with y running down.
type XY struct{ X, Y float64 }

func (a XY) valid() bool { return !math.IsNaN(a.X) && !math.IsNaN(a.Y) }

func (a XY) toward(b XY, share float64) XY { return XY{a.X + (b.X-a.X)*share, a.Y + (b.Y-a.Y)*share} }

func (a XY) distance(b XY) float64 { return math.Hypot(b.X-a.X, b.Y-a.Y) }

type rect struct{ left, top, right, bottom float64 }

func around(c XY, halfWidth, halfHeight float64) rect {
	return rect{c.X - halfWidth, c.Y - halfHeight, c.X + halfWidth, c.Y + halfHeight}
}

func (r rect) overlaps(o rect) bool {
	return r.left < o.right && o.left < r.right && r.top < o.bottom && o.top < r.bottom
}

func (r rect) holds(o rect) bool {
	const slack = 1e-6
	return o.left >= r.left-slack && o.right <= r.right+slack && o.top >= r.top-slack && o.bottom <= r.bottom+slack
}

// nearest returns the point of r that is closest to p.
func (r rect) nearest(p XY) XY {
	return XY{min(max(p.X, r.left), r.right), min(max(p.Y, r.top), r.bottom)}
}

// clip returns the part of a segment inside r (Liang and Barsky).
func (r rect) clip(a, b XY) (from, to XY, ok bool) {
	first, last := 0.0, 1.0
	for _, edge := range [4][2]float64{{a.X - b.X, a.X - r.left}, {b.X - a.X, r.right - a.X}, {a.Y - b.Y, a.Y - r.top}, {b.Y - a.Y, r.bottom - a.Y}} {
		switch approach, room := edge[0], edge[1]+1e-9; {
		case approach < 0:
			first = max(first, room/approach)
		case approach > 0:
			last = min(last, room/approach)
		case room < 0:
			return a, b, false
		}
	}
	return a.toward(b, first), a.toward(b, last), first <= last
}

// clipPolygon returns the part of a polygon inside r (Sutherland and Hodgman).
func (r rect) clipPolygon(points []XY) []XY {
	for _, depth := range []func(XY) float64{
		func(p XY) float64 { return p.X - r.left }, func(p XY) float64 { return r.right - p.X },
		func(p XY) float64 { return p.Y - r.top }, func(p XY) float64 { return r.bottom - p.Y },
	} {
		var kept []XY
		for i, a := range points {
			b := points[(i+1)%len(points)]
			if depth(a) >= 0 {
				kept = append(kept, a)
			}
			if depth(a) >= 0 != (depth(b) >= 0) {
				kept = append(kept, a.toward(b, depth(a)/(depth(a)-depth(b))))
			}
		}
		points = kept
	}
	return points
}
