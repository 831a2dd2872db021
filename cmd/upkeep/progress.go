package main

import (
	"fmt"
	"strings"
	"sync/atomic"
	"time"
)

// showProgress keeps one line up to date on a terminal, once the work has lasted a second. A log gets nothing.
func (a *app) showProgress() (stop func()) {
	if !isTerminal(a.stderr) {
		return func() {}
	}
	var finished, studies atomic.Int64
	a.opts.Progress = func(done, total int) {
		finished.Store(int64(done))
		studies.Store(int64(total))
	}
	quit, ended := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(ended)
		start, line := time.Now(), ""
		for wait := time.Second; ; wait = 250 * time.Millisecond {
			select {
			case <-quit:
				if line != "" {
					_, _ = fmt.Fprint(a.stderr, "\r", strings.Repeat(" ", len(line)), "\r")
				}
				return
			case <-time.After(wait):
				line = fmt.Sprintf("Working: %d of %d studies done, %.0f s", finished.Load(), studies.Load(), time.Since(start).Seconds())
				_, _ = fmt.Fprint(a.stderr, "\r", line)
			}
		}
	}()
	return func() {
		close(quit)
		<-ended
	}
}
