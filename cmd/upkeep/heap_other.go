//go:build !linux

package main

func freshHugePages(int) bool { return false }

func isMemoryCapped() bool { return false }
