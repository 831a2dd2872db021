package records

import (
	"context"
	"errors"
	"io"
	"sync"

	"upkeep/internal/fault"
	"upkeep/internal/work"
	"upkeep/pipeline/internal/table"
)

// Input is one file of a source, the snapshot of a query, or the rows in a study.
type Input struct {
	Name     string
	Open     func() (io.ReadCloser, error) // nil for the rows in a study
	Size     int64
	Snapshot bool
}

// Read makes one pass over the inputs for plans of one FormatKey, and returns each plan's records. The rare file
// that proves to need more care than a quick pass takes is read again.
func Read(ctx context.Context, pool *work.Pool, inputs []Input, plans []*Plan) ([]*Records, error) {
	r := reading{pool: pool, want: wantOf(plans), mixesForms: map[string]bool{}}
	for {
		out, err := r.all(ctx, inputs, plans)
		switch {
		case errors.Is(err, table.ErrHeaderMoves):
			r.want.InOrder = true
		case err != nil:
			return nil, err
		case !r.findsMixedForms():
			return out, r.finish()
		}
	}
}

type reading struct {
	pool       *work.Pool
	want       table.Want
	mixesForms map[string]bool // by typingKey
	builders   []*builder
	files      []File
}

func (r *reading) all(ctx context.Context, inputs []Input, plans []*Plan) ([]*Records, error) {
	r.builders, r.files = nil, nil
	byKey := map[string]*builder{}
	out := make([]*Records, len(plans))
	for i, p := range plans {
		b := byKey[p.typingKey()]
		if b == nil {
			b = newBuilder(p)
			b.mixesForms = r.mixesForms[p.typingKey()]
			byKey[p.typingKey()], r.builders = b, append(r.builders, b)
		}
		b.addTexts(p.texts)
		b.addTexts(p.optional)
		out[i] = b.records
	}
	sheets := plans[0].source.Sheets
	if sheets == nil {
		sheets = []string{""}
	}
	for i, in := range inputs {
		for _, r.want.Sheet = range sheets {
			file := File{Input: i}
			if len(sheets) > 1 {
				file.Sheet = r.want.Sheet
			}
			err := r.input(ctx, in, file)
			if err != nil {
				return nil, err
			}
		}
	}
	return out, nil
}

// findsMixedForms reports whether numbers were read as times in a column that does not fit one form.
func (r *reading) findsMixedForms() (found bool) {
	for _, b := range r.builders {
		if b.clues.forms[0].isMixed() || b.clues.forms[1].isMixed() {
			r.mixesForms[b.plan.typingKey()], found = true, true
		}
	}
	return found
}

func (r *reading) finish() error {
	for _, b := range r.builders {
		b.records.Files = r.files
		err := b.finish()
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reading) input(ctx context.Context, in Input, file File) error {
	in.Name = file.Within(in.Name)
	var (
		t      *table.Table
		err    error
		digest = table.NewDigest()
		stream io.Reader
	)
	if in.Open == nil {
		t, err = table.Inline(in.Name, r.builders[0].plan.source.Rows, r.want)
	} else {
		var opened io.ReadCloser
		opened, err = in.Open()
		if err != nil {
			return err
		}
		defer opened.Close()
		stream = io.TeeReader(opened, digest)
		if in.Snapshot {
			t, err = table.OpenSnapshot(in.Name, stream, r.want)
		} else {
			t, err = table.Open(ctx, in.Name, stream, r.want)
		}
	}
	if err != nil {
		return err
	}
	for _, b := range r.builders {
		err := b.beginFile(t, r.want.Columns, len(r.files))
		if err != nil {
			return err
		}
	}
	if err := r.rows(ctx, t, in.Size, digest); err != nil {
		return err
	}
	file.Name, file.Format = in.Name, t.Format()
	if stream != nil {
		if _, err := io.Copy(io.Discard, stream); err != nil { // what follows a gzip stream is hashed too
			return fault.At(fault.Place{File: in.Name}, "%s", fault.Reason(err))
		}
		file.Size, file.SHA256, file.UnixSHA256 = digest.Size, digest.SHA256(), digest.UnixSHA256()
	}
	r.files = append(r.files, file)
	return nil
}

// rows decodes batches on all workers, and appends them in the file's order.
func (r *reading) rows(ctx context.Context, t *table.Table, size int64, digest *table.Digest) error {
	var (
		mu       sync.Mutex
		previous = make(chan error, 1) // the outcome of all batches so far, sent once they are appended
		ended    bool
	)
	previous <- nil
	take := func() (batch table.Batch, before, after chan error, share float64, err error) {
		mu.Lock()
		defer mu.Unlock()
		if err = io.EOF; !ended {
			err = work.Guard(func() (err error) { batch, err = t.Next(); return err })
		}
		ended, before, after = err != nil, previous, make(chan error, 1)
		previous = after
		return batch, before, after, float64(digest.Size) / float64(size), err
	}
	workers := r.pool.Size()
	if r.want.InOrder {
		workers = 1
	}
	return r.pool.Each(ctx, workers, func(ctx context.Context, _ int) error {
		decoders := make([]*decoder, len(r.builders))
		for i, b := range r.builders {
			decoders[i] = b.newDecoder()
		}
		for ctx.Err() == nil {
			batch, before, after, share, err := take()
			if err == nil {
				err = work.Guard(func() error { return decodeBatch(batch, decoders) })
			}
			// An earlier batch's error wins, so the same one is told whatever the scheduling.
			if earlier := <-before; earlier != nil {
				err = earlier
			}
			for i := 0; err == nil && i < len(decoders); i++ {
				err = work.Guard(func() error { return r.builders[i].merge(decoders[i], share) })
			}
			if after <- err; errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
		}
		return ctx.Err()
	})
}

func decodeBatch(batch table.Batch, decoders []*decoder) error {
	err := batch(func(row *table.Row) {
		for _, d := range decoders {
			d.add(row)
		}
	})
	for _, d := range decoders {
		d.endBatch()
	}
	return err
}

// reserve appends more to column. When that must grow, it grows once to the size
// that the share of the file read so far predicts, and not by repeated copying.
func reserve[T any](column, more []T, share float64) []T {
	if need := len(column) + len(more); need > cap(column) && share > 0 && share < 1 {
		// Room that is made, and not cleared as by append, takes no memory until it is used.
		column = append(make([]T, 0, max(need, int(1.15*min(float64(need)/share, table.MaxRows)))), column...)
	}
	return append(column, more...)
}
