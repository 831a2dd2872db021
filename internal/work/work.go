// Package work runs tasks in parallel under one bound, however deeply they nest.
package work

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Pool bounds the goroutines that work at once.
type Pool struct {
	spare chan struct{}
}

// NewPool returns a pool of n workers, of which the caller is one.
func NewPool(n int) *Pool {
	return &Pool{spare: make(chan struct{}, max(n, 1)-1)}
}

// Size is the number of workers.
func (p *Pool) Size() int { return cap(p.spare) + 1 }

// Each calls do for 0 to n−1. The caller works too and only borrows workers
// that are idle, so nested calls cannot wait for each other. The first error
// cancels the rest; the one returned is that of the lowest index.
func (p *Pool) Each(ctx context.Context, n int, do func(ctx context.Context, i int) error) error {
	inner, cancel := context.WithCancel(ctx)
	defer cancel()
	var (
		next    atomic.Int64
		helpers errgroup.Group
		errs    = make([]error, n)
		loop    func()
	)
	loop = func() {
		for inner.Err() == nil {
			i := int(next.Add(1)) - 1
			if i >= n {
				return
			}
			if i+1 < n && p.borrow() {
				helpers.Go(func() error {
					defer func() { <-p.spare }()
					loop()
					return nil
				})
			}
			if errs[i] = Guard(func() error { return do(inner, i) }); errs[i] != nil {
				cancel()
			}
		}
	}
	loop()
	_ = helpers.Wait() // errors are in errs
	for _, err := range errs {
		if err != nil && !errors.Is(err, context.Canceled) {
			return err
		}
	}
	return ctx.Err()
}

func (p *Pool) borrow() bool {
	select {
	case p.spare <- struct{}{}:
		return true
	default:
		return false
	}
}

// Guard turns a panic into an error, so that one study cannot take a folder of them down.
// The error holds the stack, which a bug report needs.
func Guard(do func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("internal error, please report it with the study: %v\n\n%s", r, debug.Stack())
		}
	}()
	return do()
}
