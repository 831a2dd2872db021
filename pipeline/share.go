package pipeline

import (
	"context"
	"strings"

	"upkeep/internal/work"
	"upkeep/pipeline/internal/records"
)

// cluster is studies that are tied by the files they share. Its files are read,
// then its studies run, and then its records can go.
type cluster struct {
	jobs   []*job
	passes [][]*source // the sources that one pass over some files serves
}

// shareKey is equal for sources that one pass can serve, and empty for a source that stands alone.
func (s *source) shareKey() string {
	var key strings.Builder
	for _, in := range s.inputs {
		if in.identity == "" {
			return ""
		}
		key.WriteString(in.identity + "\x00")
	}
	if key.Len() == 0 {
		return ""
	}
	return key.String() + s.plan.FormatKey()
}

func clusterByFiles(jobs []*job) (clusters []*cluster) {
	// Each job points towards the first job of its cluster.
	parent, firstUser := make([]int, len(jobs)), map[string]int{}
	root := func(i int) int {
		for parent[i] != i {
			i = parent[i]
		}
		return i
	}
	for i, j := range jobs {
		parent[i] = i
		for _, s := range j.sources {
			if first, ok := firstUser[s.shareKey()]; ok {
				parent[max(root(i), root(first))] = min(root(i), root(first))
			} else if s.shareKey() != "" {
				firstUser[s.shareKey()] = i
			}
		}
	}
	byRoot, passOf := map[int]*cluster{}, map[string]int{}
	for i, j := range jobs {
		c := byRoot[root(i)]
		if c == nil {
			c = &cluster{}
			byRoot[root(i)], clusters = c, append(clusters, c)
		}
		c.jobs = append(c.jobs, j)
		for _, s := range j.sources {
			if at, ok := passOf[s.shareKey()]; ok && s.shareKey() != "" {
				c.passes[at] = append(c.passes[at], s)
			} else if s.err == nil {
				passOf[s.shareKey()], c.passes = len(c.passes), append(c.passes, []*source{s})
			}
		}
	}
	return clusters
}

// read gives each source its records or its error. It fails only if the run is given up.
func (c *cluster) read(ctx context.Context, pool *work.Pool) error {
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
			inputs []records.Input
			plans  []*records.Plan
		)
		for _, in := range first.inputs {
			inputs = append(inputs, in.Input)
		}
		for _, s := range sources {
			plans = append(plans, s.plan)
		}
		all, err := records.Read(ctx, pool, inputs, plans)
		for i, r := range all {
			sources[i].view = sources[i].plan.View(r)
		}
		return err
	})
}
