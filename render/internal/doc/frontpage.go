package doc

import "slices"

func (s *sheet) piecesOf(blocks ...Block) (pieces []piece) {
	for _, b := range blocks {
		pieces = append(pieces, b.pieces(s)...)
	}
	return pieces
}

// frontPage returns the fullest page 1 that fits. A chart counts for more than a table, either for more than large
// letters, and all of them for less than a warning.
func (s *sheet) frontPage(d *Document, p *pager, contents []piece) (front []piece, hasLead bool) {
	var extras [][]Block
	switch {
	case d.Lead != nil && d.Aside != nil && d.Lead.Narrow:
		extras = [][]Block{{beside{d.Lead, d.Aside}}, {d.Lead}}
	case d.Lead != nil && d.Aside != nil:
		extras = [][]Block{{d.Aside, d.Lead}, {d.Lead}}
	case d.Lead != nil:
		extras = [][]Block{{d.Lead}}
	}
	withLead := len(extras)
	if d.Aside != nil {
		extras = append(extras, []Block{d.Aside})
	}
	for i, extra := range extras {
		for _, blocks := range d.Fronts[:d.FirstCut] {
			front = slices.Concat(s.piecesOf(blocks...), s.piecesOf(extra...), contents)
			if p.fits(front) {
				return front, i < withLead
			}
		}
	}
	for _, blocks := range d.Fronts {
		front = slices.Concat(s.piecesOf(blocks...), contents)
		if p.fits(front) {
			break
		}
	}
	return front, false
}

// beside sets a chart and a table side by side.
type beside struct{ left, right Block }

func (b beside) pieces(s *sheet) []piece {
	const gap, leftShare = 22, 0.54
	leftWidth := leftShare * (s.width - gap)
	left := s.column(b.left, s.left, leftWidth)
	right := s.column(b.right, s.left+leftWidth+gap, s.width-leftWidth-gap)
	left.height = max(left.height, right.height)
	left.also(func(y float64) { right.draw(y, right.height) })
	return []piece{left}
}

// column makes a block into one piece, within other margins.
func (s *sheet) column(b Block, left, width float64) piece {
	within := func(do func()) {
		pageLeft, pageWidth := s.left, s.width
		s.left, s.width = left, width
		do()
		s.left, s.width = pageLeft, pageWidth
	}
	var pieces []piece
	within(func() { pieces = b.pieces(s) })
	height, _ := heightOf(pieces)
	return piece{height: height, draw: func(y, _ float64) {
		within(func() {
			for _, p := range pieces {
				p.draw(y+p.before, p.height)
				y += p.before + p.height
			}
		})
	}}
}
