package chart

import (
	"math"
	"slices"

	"upkeep/render/internal/font"
)

// Label names a point. Labels are placed last, in order, where they cover no mark
// and no other label. One that has to stand off gets a leader line.
type Label struct {
	At    XY
	Text  string
	Ink   Color
	Bold  bool
	along *[2]XY
}

func (l Label) draw(p *plot) {
	if l.At = p.place(l.At); p.box.holds(around(l.At, 0, 0)) {
		p.labels = append(p.labels, l)
	}
}

func (p *plot) drawLabels() {
	// Points have few good places, and a guide has its whole length.
	for _, l := range p.labels {
		if l.along == nil {
			p.labelPoint(l)
		}
	}
	for _, l := range p.labels {
		if l.along != nil {
			p.labelGuide(l)
		}
	}
}

func (p *plot) free(r rect) bool { return p.box.holds(r) && !slices.ContainsFunc(p.taken, r.overlaps) }

// crossings counts the lines through r, but for a label's own.
func (p *plot) crossings(r rect, own *[2]XY) (n float64) {
	for _, line := range p.lines {
		if _, _, ok := r.clip(line[0], line[1]); ok && (own == nil || line != *own) {
			n++
		}
	}
	return n
}

// nearOther is the distance within which a label without a leader could be taken for another point's.
const nearOther = 5

func (p *plot) labelPoint(l Label) {
	letters := p.plain
	if !l.Ink.IsZero() {
		letters.color = l.Ink
	}
	if l.Bold {
		letters.style = font.Bold
	}
	s := p.Fonts.Fit(l.Text, letters.style, letters.size, 0.36*(p.box.right-p.box.left))
	halfWidth, halfHeight := p.width(s, letters)/2+1, 0.58*letters.size
	var (
		best    rect
		bestGap float64
		least   = math.Inf(1)
	)
	for gap := 5.5; gap < min(least, 300); gap = 1.3*gap + 3 {
		for i := range 24 {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / 24)
			side := func(x float64) float64 { return min(max(3*x, -1), 1) }
			r := around(XY{l.At.X + gap*cos + halfWidth*side(cos), l.At.Y + gap*sin + halfHeight*side(sin)}, halfWidth, halfHeight)
			if !p.free(r) {
				continue
			}
			cost := gap + 70*p.crossings(r, nil) + 0.01*float64(i) + p.confusion(l, r)
			if cost < least-1e-6 {
				best, bestGap, least = r, gap, cost
			}
		}
	}
	if math.IsInf(least, 1) {
		return // the plot is full; the table beside it has every name
	}
	p.taken = append(p.taken, best)
	p.clear(best.corners()...)
	p.write(s, XY{best.left + 1, (best.top + best.bottom) / 2}, 0, letters)
	if end := best.nearest(l.At); bestGap > 8 {
		p.stroke(Pen{Color: p.Inks.Faint, Width: 0.35}, l.At.toward(end, 3.5/l.At.distance(end)), end)
		p.lines = append(p.lines, [2]XY{l.At, end})
	}
}

// confusion is the cost of a place that lies beside another point, or whose leader runs through something.
func (p *plot) confusion(l Label, r rect) (cost float64) {
	for _, other := range p.labels {
		if other.along == nil && other.At != l.At && r.nearest(other.At).distance(other.At) < 2*nearOther {
			cost += 14
		}
	}
	for _, t := range p.taken {
		if _, _, crossed := t.clip(l.At, r.nearest(l.At)); crossed && !t.holds(around(l.At, 0, 0)) {
			cost += 60
		}
	}
	return cost
}

// labelGuide slides a label along its line to the first clear stretch.
func (p *plot) labelGuide(l Label) {
	letters := p.faint
	if !l.Ink.IsZero() {
		letters.color = l.Ink
	}
	from, to := l.along[0], l.along[1]
	if from.X > to.X || from.X == to.X && from.Y < to.Y {
		from, to = to, from
	}
	letters.turn = math.Atan2(to.Y-from.Y, to.X-from.X)
	sin, cos := math.Sincos(letters.turn)
	width, length, half := p.width(l.Text, letters), from.distance(to), 0.5*letters.size
	for _, mayCross := range []bool{false, true} {
		for start := 5.0; start+width < length; start += 5 {
			for _, lift := range []float64{half + 1.5, -half - 1.5} {
				at := func(d float64) XY { return XY{from.X + d*cos + lift*sin, from.Y + d*sin - lift*cos} }
				var squares []rect // slanted text is covered by a chain of squares
				for d := half; d < width+half; d += half {
					squares = append(squares, around(at(start+min(d, width-half)), half, half))
				}
				if !slices.ContainsFunc(squares, func(r rect) bool {
					return !p.free(r) || !mayCross && p.crossings(r, l.along) > 0
				}) {
					p.taken = append(p.taken, squares...)
					edge := func(d, up float64) XY { return XY{at(d).X + up*sin, at(d).Y - up*cos} }
					p.clear(edge(start, half), edge(start+width, half), edge(start+width, -half), edge(start, -half))
					p.write(l.Text, at(start), 0, letters)
					return
				}
			}
		}
	}
}
