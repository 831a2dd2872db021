package audit

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"upkeep/pipeline/internal/table"
)

// folder is the auditor's data. The paths in a report are only ever matched against names in it, and never followed.
type folder struct {
	root    *os.Root
	dir     string
	listing []string // every file beneath it, once that is needed
	hashes  map[string]string
}

// size returns the size of a regular file beneath the folder, or −1.
func (f *folder) size(name string) int64 {
	info, err := f.root.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return -1
	}
	return info.Size()
}

func (f *folder) list() []string {
	if f.listing != nil {
		return f.listing
	}
	f.listing = []string{}
	// A folder that cannot be read is passed over, and what is then missing is named.
	_ = fs.WalkDir(f.root.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		if err == nil && !entry.IsDir() {
			f.listing = append(f.listing, name)
		}
		return nil
	})
	return f.listing
}

// hash returns a file's SHA-256, or nothing if it cannot be read.
func (f *folder) hash(name string) string {
	hash, known := f.hashes[name]
	if known {
		return hash
	}
	file, err := f.root.Open(name)
	if err != nil {
		return ""
	}
	defer file.Close()
	f.hashes[name], _ = table.Hash(file)
	return f.hashes[name]
}

func (f *folder) byHash(want hashed) string {
	matches := func(name string) bool {
		return want.Size >= 0 && want.SHA256 != "" && f.size(name) == want.Size && f.hash(name) == want.SHA256
	}
	// The usual places come first, which spares a walk through a large folder.
	for _, name := range []string{want.Path, path.Base(want.Path)} {
		if fs.ValidPath(name) && matches(name) {
			return name
		}
	}
	at := slices.IndexFunc(f.list(), matches)
	if at < 0 {
		return ""
	}
	return f.listing[at]
}

// byName returns the file whose path ends most like the wanted one, the shallowest of equals.
func (f *folder) byName(wanted string) string {
	shared := func(name string) (n int) {
		a, b := strings.Split(name, "/"), strings.Split(wanted, "/")
		for n < min(len(a), len(b)) && a[len(a)-1-n] == b[len(b)-1-n] {
			n++
		}
		return n
	}
	unlike := func(name string) bool { return shared(name) == 0 || f.size(name) < 0 }
	names := slices.DeleteFunc(slices.Clone(f.list()), unlike)
	if len(names) == 0 {
		return ""
	}
	return slices.MinFunc(names, func(a, b string) int {
		return cmp.Or(shared(b)-shared(a), strings.Count(a, "/")-strings.Count(b, "/"))
	})
}
