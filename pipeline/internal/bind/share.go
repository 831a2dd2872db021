package bind

import (
	"context"
	"strings"

	"upkeep/internal/work"
	"upkeep/pipeline/internal/records"
)

// Cluster is studies that are tied by the files they share. Its files are read,
// then its studies run, and then its records can go.
type Cluster struct {
	Studies []int       // their places in the list that was given
	passes  [][]*source // the sources that one pass over some files serves
}

// shareKey is equal for sources that one pass can serve, and empty for a source that stands alone.
func (s *source) shareKey() string {
	var key strings.Builder
	for _, in := range s.inputs {
		if in.Identity == "" {
			return ""
		}
		key.WriteString(in.Identity + "\x00")
	}
	if key.Len() == 0 {
		return ""
	}
	return key.String() + s.plan.FormatKey()
}

// Clusters parts studies by the files they share. A study that is nil has a cluster to itself.
func Clusters(studies []*Study) (clusters []*Cluster) {
	leaders := leadersOf(studies)
	byLeader := map[int]*Cluster{}
	passOf := map[string]int{}
	for i, b := range studies {
		c := byLeader[leaders[i]]
		if c == nil {
			c = &Cluster{}
			byLeader[leaders[i]] = c
			clusters = append(clusters, c)
		}
		c.Studies = append(c.Studies, i)
		for _, s := range sourcesOf(b) {
			key := s.shareKey()
			at, known := passOf[key]
			if known && key != "" {
				c.passes[at] = append(c.passes[at], s)
			} else if s.err == nil {
				passOf[key] = len(c.passes)
				c.passes = append(c.passes, []*source{s})
			}
		}
	}
	return clusters
}

func sourcesOf(b *Study) []*source {
	if b == nil {
		return nil
	}
	return b.sources
}

// leadersOf returns, for each study, the first study that it is tied to by any chain of shared files.
func leadersOf(studies []*Study) []int {
	parent := make([]int, len(studies))
	leader := func(i int) int {
		for parent[i] != i {
			i = parent[i]
		}
		return i
	}
	firstUser := map[string]int{}
	for i, b := range studies {
		parent[i] = i
		for _, s := range sourcesOf(b) {
			key := s.shareKey()
			first, known := firstUser[key]
			if known {
				parent[max(leader(i), leader(first))] = min(leader(i), leader(first))
			} else if key != "" {
				firstUser[key] = i
			}
		}
	}
	for i := range parent {
		parent[i] = leader(i)
	}
	return parent
}

// Read gives each source its records or its error. It fails only if the run is given up.
func (c *Cluster) Read(ctx context.Context, pool *work.Pool) error {
	passes := c.passes
	c.passes = nil
	return pool.Each(ctx, len(passes), func(ctx context.Context, i int) error {
		sources := passes[i]
		if len(sources) > 1 && readTogether(ctx, pool, sources) == nil {
			return nil
		}
		// One study's mistake must not stop the others, so after a failure each reads for itself.
		for _, s := range sources {
			s.err = readTogether(ctx, pool, []*source{s})
		}
		return ctx.Err()
	})
}

func readTogether(ctx context.Context, pool *work.Pool, sources []*source) error {
	return work.Guard(func() error {
		first := sources[0]
		if err := first.fetch(ctx); err != nil {
			return err
		}
		var (
			files []records.Input
			plans []*records.Plan
		)
		for _, in := range first.inputs {
			files = append(files, in.Input)
		}
		for _, s := range sources {
			plans = append(plans, s.plan)
		}
		all, err := records.Read(ctx, pool, files, plans)
		for i := 0; err == nil && i < len(all); i++ {
			sources[i].view = sources[i].plan.View(all[i])
			sources[i].files = sources[i].view.Files
		}
		return err
	})
}
