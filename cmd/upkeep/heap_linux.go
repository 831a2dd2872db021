package main

import (
	"math"
	"slices"
	"syscall"
)

func freshHugePages(size int) bool {
	return syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) == nil
}

// isMemoryCapped reports whether a limit counts even the memory that is never touched.
func isMemoryCapped() bool {
	return slices.ContainsFunc([]int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA}, func(resource int) bool {
		var limit syscall.Rlimit
		return syscall.Getrlimit(resource, &limit) == nil && limit.Cur != math.MaxUint64
	})
}
