// Dist builds the archives of a release into a folder, with their checksums. Run it from the module's root.
package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const command = "./cmd/upkeep"

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: dist FOLDER")
	}
	if err := dist(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func output(env []string, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

// versions returns the release, and the release with the commit where git knows it.
func versions() (release, full string, err error) {
	line, err := output(nil, "go", "run", "-buildvcs=false", command, "version")
	if err != nil {
		return "", "", err
	}
	release = strings.Fields(line)[1]
	if commit, err := output(nil, "git", "describe", "--always", "--abbrev=12", "--exclude=*", "--dirty=.changed"); err == nil {
		return release, release + "+" + commit, nil
	}
	return release, release, nil
}

func dist(dir string) error {
	release, version, err := versions()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, processor := range []string{"amd64", "arm64"} {
			name := fmt.Sprintf("upkeep-%s-%s-%s", release, system, processor)
			files, err := contents(dir, system, processor, version)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			pack, ext := tarball, ".tar.gz"
			if system == "windows" {
				pack, ext = zipped, ".zip"
			}
			var archive bytes.Buffer
			if err := pack(&archive, name, files); err != nil {
				return err
			}
			if err := os.WriteFile(filepath.Join(dir, name+ext), archive.Bytes(), 0o666); err != nil {
				return err
			}
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name+ext)
			fmt.Println(filepath.Join(dir, name+ext))
		}
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// contents builds the command for one target, and gathers what goes with it.
func contents(dir, system, processor, version string) ([]file, error) {
	env, built := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor}, filepath.Join(dir, "built")
	if _, err := output(env, "go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", built, command); err != nil {
		return nil, err
	}
	defer func() { _ = os.Remove(built) }()
	program, err := os.ReadFile(built)
	if err != nil {
		return nil, err
	}
	notices, err := notices(env)
	if err != nil {
		return nil, err
	}
	files := []file{{"upkeep" + map[string]string{"windows": ".exe"}[system], 0o755, program}, {"NOTICES.txt", 0o644, notices}}
	pages, _ := filepath.Glob("docs/*.md") // fails only on a malformed pattern
	pictures, _ := filepath.Glob("docs/pictures/*.png")
	for _, page := range slices.Concat(pages, pictures, []string{"README.md"}) {
		data, err := os.ReadFile(page)
		if err != nil {
			return nil, err
		}
		files = append(files, file{filepath.ToSlash(page), 0o644, data})
	}
	return files, nil
}
