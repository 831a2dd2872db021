package output

import (
	"errors"
	"runtime"
	"syscall"
	"time"
)

var errHeldOpen = errors.New("cannot be replaced: it is read-only, or open in another program, such as a PDF viewer")

// isHeldOpen reports whether Windows has refused to replace a file that is open. Other systems do not mind.
func isHeldOpen(err error) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33
	code, _ := errors.AsType[syscall.Errno](err)
	return runtime.GOOS == "windows" && (code == accessDenied || code == sharingViolation || code == lockViolation)
}

// patiently tries again for about three seconds, since a virus scanner or an indexer lets go of a file by itself.
func patiently(try func() error, isHeld func(error) bool, sleep func(time.Duration)) error {
	for wait := 50 * time.Millisecond; ; wait *= 2 {
		err := try()
		switch {
		case !isHeld(err):
			return err
		case wait > 2*time.Second:
			return errHeldOpen
		}
		sleep(wait)
	}
}
