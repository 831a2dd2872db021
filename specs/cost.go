package specs

import "upkeep/internal/role"

// Cost holds the keys of a cost analysis.
type Cost struct {
	Compare    bool
	FetchUsual bool // as in Downtime
	CatchAll   []string
	Top        int
}

func newCost() Kind { return &Cost{Top: 15} }

func (c *Cost) keys() []key {
	return []key{compareKey(&c.Compare), catchAllKey(&c.CatchAll), topKeyOf(&c.Top)}
}

func (c *Cost) link(l *loader, s *Study, a *Analysis) {
	l.exactlyOne(a.At, "a cost analysis", "source")
	c.FetchUsual = versions[s.version].fetchesUsual
	roles := rolesOf(a.Source)
	switch {
	case roles == nil:
	case roles.Numeric(role.Cost) == nil:
		l.wrongRoles(a.At.Of("source"), a.Source, "cost", "cost")
	case roles.Start == nil:
		l.refuse(a.At, "without the role start", "compare")
		fallthrough
	default:
		l.refuse(roles.at, "in a cost analysis, where each row is one job", "count")
		l.checkCompare(s, a, c.Compare)
	}
}
