package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
)

var noticeName = regexp.MustCompile(`(?i)^(.*[-_])?(licen[cs]e|notice|copying|patents|ofl|ftl)([-_.].*)?$`)

// notices returns the licences of Go and of every module in a build. The fonts' are among their module's.
func notices(env []string) ([]byte, error) {
	listing, err := output(env, "go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}", command)
	if err != nil {
		return nil, err
	}
	root, err := output(nil, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	modules := slices.Compact(slices.Sorted(strings.SplitSeq(listing, "\n")))
	out := bytes.NewBufferString("upkeep holds the following work of others, under the terms given.\n" +
		"Portions of this software are copyright © The FreeType Project (www.freetype.org). All rights reserved.\n")
	for _, line := range append([]string{"The Go standard library\t" + root}, modules...) {
		name, dir, ok := strings.Cut(line, "\t")
		if !ok {
			continue
		}
		found, module := false, os.DirFS(dir)
		for _, pattern := range []string{"*", "licenses/*", "roboto/*", "THIRD_PARTY_LICENSES/*"} {
			paths, _ := fs.Glob(module, pattern) // fails only on a malformed pattern
			for _, path := range paths {
				if data, err := fs.ReadFile(module, path); err == nil && noticeName.MatchString(path[strings.LastIndex(path, "/")+1:]) && !strings.HasSuffix(path, ".go") {
					fmt.Fprintf(out, "\n%s\n%s: %s\n\n%s\n", strings.Repeat("=", 78), name, path, data)
					found = true
				}
			}
		}
		if !found {
			return nil, fmt.Errorf("%s has no licence file", name)
		}
	}
	return out.Bytes(), nil
}
