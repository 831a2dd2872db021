package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// prepareHeap makes the collector rare for a small study, by ballast that is never touched and so takes no memory, and
// eager for a large one. Records hold no pointers, so collecting is cheap, and the default would let ten million rows
// take twice their size.
func prepareHeap() (ballast []byte) {
	const ballastSize, hugeSize, eager = 128 << 20, 192 << 20, 20
	if isMemoryCapped() {
		return nil
	}
	// The collector must rest meanwhile. A block that overlapped any of its scraps would be cleared, and so touched.
	percent := debug.SetGCPercent(-1)
	ballast = make([]byte, ballastSize)
	// On a virtual machine, touching each small page for the first time takes a fifth of a large run. Go has no switch
	// for huge pages, so a block is marked for them and then freed for all that follows.
	if freshHugePages(hugeSize) {
		runtime.GC()
	}
	if os.Getenv("GOGC") == "" {
		percent = eager
	}
	debug.SetGCPercent(percent)
	return ballast
}
