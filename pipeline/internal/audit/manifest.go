// Package audit seals a report with its recipe, opens one that was written earlier, finds its inputs again, and says
// whether the two agree. It runs no analysis, and trusts nothing that it reads.
package audit

import (
	"crypto/sha256"
	"encoding/hex"
)

// The attachments that every report has.
const (
	studyFile    = "study.yaml"
	resultsFile  = "results.json"
	manifestFile = "manifest.json"
)

const (
	toolName = "upkeep"
	// manifestVersion is the version of the manifest's format. Keys are only ever added to it.
	manifestVersion = 1
)

// manifest is what it takes to make a report again, and to tell whether it was changed.
type manifest struct {
	Version int      `json:"version"`
	Tool    tool     `json:"tool"`
	Study   hashed   `json:"study"`
	Period  string   `json:"period,omitempty"` // resolved, as --period takes it
	Inputs  []hashed `json:"inputs"`
	Results hashed   `json:"results"`
	// Body is the file up to its attachments, and Pages the hash of each page's content.
	// They let another version, which cannot draw the same pages, still notice an edit.
	Body  hashed   `json:"body"`
	Pages []string `json:"pages"`
}

type tool struct {
	Name    string `json:"name"`
	Version string `json:"version"`
	// Build holds what else can change a report's bytes: the compressor, and the last bits of a float.
	Build string `json:"build"`
}

// hashed identifies some bytes.
type hashed struct {
	Role       string `json:"role,omitempty"` // data, query, logo, font or wording
	Source     string `json:"source,omitempty"`
	Path       string `json:"path,omitempty"`
	SHA256     string `json:"sha256"`
	Size       int64  `json:"size"`
	Attachment string `json:"attachment,omitempty"`
}

func hashOf(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func identify(path string, data []byte) hashed {
	return hashed{Path: path, SHA256: hashOf(data), Size: int64(len(data))}
}
