package doc

import "slices"

// piece is a strip of a page that cannot be broken.
type piece struct {
	before, height float64 // the space above is dropped at the head of a page
	keep           bool    // with the next piece
	flexible       bool    // a row of charts, whose height may give
	header         *piece  // repeated if this piece begins a page
	section        string  // the title of the section that begins here
	draw           func(y, height float64)
}

// run is a block's pieces.
type run struct {
	pieces  []piece
	isChart bool
	isTable bool
}

const shrink, stretch = 0.8, 1.2

// page is pieces with their final heights.
type page struct {
	pieces []piece
	used   float64
}

// pager fills pages.
type pager struct {
	room  float64
	pages []page
}

func (p *pager) last() *page { return &p.pages[len(p.pages)-1] }

func (p *pager) turn() { p.pages = append(p.pages, page{}) }

func heightOf(pieces []piece) (whole, flexible float64) {
	for _, piece := range pieces {
		if whole += piece.before + piece.height; piece.flexible {
			flexible += piece.height
		}
	}
	return whole, flexible
}

// fits reports whether pieces can join the page, if its charts shrink as far as they may.
func (p *pager) fits(pieces []piece) bool {
	whole, flexible := heightOf(pieces)
	_, already := heightOf(p.last().pieces)
	return p.last().used+whole-(1-shrink)*(flexible+already) <= p.room
}

func (p *pager) put(pieces ...piece) {
	for _, piece := range pieces {
		last := p.last()
		if len(last.pieces) == 0 {
			piece.before = 0
		}
		last.pieces, last.used = append(last.pieces, piece), last.used+piece.before+piece.height
	}
}

// chain returns the first pieces that must stay together, of the runs from the given one on.
func chain(runs []run) (pieces []piece) {
	for _, r := range runs {
		for _, piece := range r.pieces {
			if pieces = append(pieces, piece); !piece.keep {
				return pieces
			}
		}
	}
	return pieces
}

func (p *pager) flow(runs []run) {
	runs = slices.Clone(runs)
	for fresh := true; len(runs) > 0; {
		next := chain(runs)
		if !p.fits(next) && len(p.last().pieces) > 0 {
			// A chart that does not fit lets a table of its section go first, so that no hole is left.
			if at := slices.IndexFunc(runs, func(r run) bool { return !r.isChart }); fresh && at > 0 && runs[at].isTable && p.fits(chain(runs[at:])) {
				table := runs[at]
				copy(runs[1:], runs[:at])
				runs[0] = table
				continue
			}
			if p.turn(); next[0].header != nil {
				p.put(*next[0].header)
			}
		}
		// A section does not begin in the last lines of a page.
		if next[0].section != "" && p.last().used > p.room-110 {
			p.turn()
		}
		for _, piece := range next {
			if !p.fits(next[:0]) || len(p.last().pieces) > 0 && p.last().used+piece.height > p.room && len(next) > 40 {
				p.turn() // more than a page is tied together
			}
			p.put(piece)
			runs[0].pieces = runs[0].pieces[1:]
			if fresh = len(runs[0].pieces) == 0; fresh {
				runs = runs[1:]
			}
		}
	}
}

// settle shrinks or stretches each page's charts towards filling it, and returns how full the emptiest page is.
func (p *pager) settle() (emptiest float64) {
	emptiest = 1
	for i := range p.pages {
		page := &p.pages[i]
		if _, flexible := heightOf(page.pieces); flexible > 0 {
			factor := min(1+(p.room-page.used)/flexible, stretch)
			for j := range page.pieces {
				if page.pieces[j].flexible {
					page.pieces[j].height *= factor
				}
			}
			page.used += (factor - 1) * flexible
		}
		emptiest = min(emptiest, page.used/p.room)
	}
	return emptiest
}

// paginate lays the document out, and tries other sizes of chart if that leaves a page mostly empty.
func (s *sheet) paginate(d *Document) []page {
	var (
		body     []run
		sections []string
	)
	lead := -1
	for _, b := range d.Body {
		r := run{pieces: b.pieces(s)}
		_, r.isChart = b.(*Chart)
		if _, r.isTable = b.(*Table); len(r.pieces) == 0 {
			continue
		}
		if b == Block(d.Lead) {
			lead = len(body)
		}
		if body = append(body, r); r.pieces[0].section != "" {
			sections = append(sections, r.pieces[0].section)
		}
	}
	var best []page
	fullest := -1.0
	for _, try := range fittings {
		p := s.layOut(d, try.apply(body), lead, nil, try.margin)
		if len(p.pages) > 4 {
			p = s.layOut(d, try.apply(body), lead, contents{d.ContentsTitle, sections}.pieces(s), try.margin)
		}
		if emptiest := p.settle(); emptiest > fullest+0.02 {
			best, fullest = p.pages, emptiest
		}
		if fullest >= 0.5 {
			break
		}
	}
	return best
}

// fitting is a way to make the same text take fewer pages, or fill them more evenly.
type fitting struct {
	charts, spaces float64 // factors on their heights
	margin         float64 // how much sooner pages end
}

var fittings = []fitting{
	{1, 1, 0}, {0.9, 1, 0}, {0.9, 0.7, 0}, {1.15, 1, 0}, {0.85, 0.55, 0}, {1.3, 1.2, 0},
	{1, 1.3, 45}, {1.15, 1.4, 70}, {1.3, 1.5, 90}, {1.15, 1.5, 130}, {1, 1.5, 200}, {1, 1.5, 280},
}

func (f fitting) apply(runs []run) []run {
	runs = slices.Clone(runs)
	for i := range runs {
		runs[i].pieces = slices.Clone(runs[i].pieces)
		for j := range runs[i].pieces {
			piece := &runs[i].pieces[j]
			if piece.before *= f.spaces; piece.flexible {
				piece.height = min(piece.height*f.charts, 520)
			}
		}
	}
	return runs
}

// layOut fills page 1 and then the rest, whose pages end margin sooner.
func (s *sheet) layOut(d *Document, body []run, lead int, contents []piece, margin float64) *pager {
	p := &pager{room: s.bottom - s.top, pages: []page{{}}}
	front, hasLead := s.frontPage(d, p, contents)
	if hasLead && lead >= 0 {
		body = slices.Delete(body, lead, lead+1)
	}
	p.flow([]run{{pieces: front}})
	if d.FrontAlone || p.last().used > 0.55*p.room {
		p.turn()
	}
	p.room -= margin
	p.flow(body)
	p.room += margin
	return p
}
