// Package fault describes a mistake in a study or its data: the place, what is wrong, and the cure.
package fault

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// Place is a spot in a file. Line and Column count from 1; zero means unknown.
type Place struct {
	File         string
	Line, Column int
}

func (p Place) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Fault is one mistake.
type Fault struct {
	Place   Place
	Message string
	Cure    string
	Key     string // the study key that would cure it, if one would
}

// At returns a fault at p.
func At(p Place, format string, args ...any) *Fault {
	return &Fault{Place: p, Message: fmt.Sprintf(format, args...)}
}

// Hint sets the cure.
func (f *Fault) Hint(format string, args ...any) *Fault {
	f.Cure = fmt.Sprintf(format, args...)
	return f
}

// CuredBy sets the key.
func (f *Fault) CuredBy(key string) *Fault {
	f.Key = key
	return f
}

// All returns the faults in an error, however they were joined.
func All(err error) (faults []*Fault) {
	joined, isJoined := err.(interface{ Unwrap() []error })
	if isJoined {
		for _, part := range joined.Unwrap() {
			faults = append(faults, All(part)...)
		}
		return faults
	}
	f, isFault := errors.AsType[*Fault](err)
	if isFault {
		return []*Fault{f}
	}
	return nil
}

func (f *Fault) Error() string {
	s := f.Message
	if f.Place.File != "" {
		s = f.Place.String() + ": " + s
	}
	if f.Cure != "" {
		s += "\n  hint: " + f.Cure
	}
	return s
}

// Join is errors.Join without repeats: one mistake that is met twice is told once.
func Join(errs ...error) error {
	seen := map[string]bool{}
	return errors.Join(slices.DeleteFunc(slices.Clone(errs), func(err error) bool {
		if err == nil || seen[err.Error()] {
			return true
		}
		seen[err.Error()] = true
		return false
	})...)
}

// Reason returns what the system said of a file, without the call and the path that Go adds.
func Reason(err error) string {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return strings.TrimSpace(err.Error())
}
