package main

import (
	"bufio"
	"context"
	"fmt"
	"os"

	"golang.org/x/term"

	"upkeep/internal/text"
)

func isTerminal(stream any) bool {
	f, isFile := stream.(*os.File)
	return isFile && term.IsTerminal(int(f.Fd()))
}

// asker returns the way to put a question to a person, or nil if none is there to see and answer it.
func (a *app) asker(ctx context.Context) func(prompt string) (string, error) {
	if !isTerminal(a.stdin) || !isTerminal(a.stdout) {
		return nil
	}
	lines := bufio.NewScanner(a.stdin)
	return func(prompt string) (string, error) {
		_, _ = fmt.Fprint(a.stdout, "\n", text.Printable(prompt))
		// Reading cannot be interrupted, so Ctrl-C leaves it behind. After Ctrl-D every reply is empty.
		reply := make(chan string, 1)
		go func() {
			lines.Scan()
			reply <- lines.Text()
		}()
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case line := <-reply:
			return line, nil
		}
	}
}
