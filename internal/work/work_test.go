package work

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
)

func TestNestedWorkStaysWithinTheBound(t *testing.T) {
	pool := NewPool(3)
	var active, done atomic.Int64
	err := pool.Each(t.Context(), 8, func(ctx context.Context, _ int) error {
		return pool.Each(ctx, 50, func(context.Context, int) error {
			defer active.Add(-1)
			if active.Add(1) > 3 {
				return errors.New("more than 3 at once")
			}
			runtime.Gosched()
			done.Add(1)
			return nil
		})
	})
	if err != nil || done.Load() != 400 {
		t.Fatalf("%d done, %v", done.Load(), err)
	}
}

func TestAnErrorCancelsTheRest(t *testing.T) {
	err := NewPool(2).Each(t.Context(), 2, func(ctx context.Context, i int) error {
		if i == 1 {
			panic("broken")
		}
		<-ctx.Done() // never ends unless the other task's failure cancels it
		return ctx.Err()
	})
	if err == nil || !strings.Contains(err.Error(), "broken") {
		t.Fatal(err)
	}
}

func TestAnInternalErrorKeepsItsStack(t *testing.T) {
	err := Guard(func() error { panic("broken") })
	if err == nil || !strings.Contains(err.Error(), "broken") || !strings.Contains(err.Error(), "work_test.go:") {
		t.Error(err)
	}
}
