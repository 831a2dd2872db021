package table

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
)

// Digest hashes a file as it is read.
type Digest struct {
	Size    int64
	raw     hash.Hash
	unix    hash.Hash // of the same bytes with Unix line ends; nil until a CR is met
	afterCR bool
	scratch []byte
}

// NewDigest returns the digest of no bytes.
func NewDigest() *Digest { return &Digest{raw: sha256.New()} }

func (d *Digest) Write(p []byte) (int, error) {
	if d.unix == nil && bytes.IndexByte(p, '\r') >= 0 {
		clone, err := d.raw.(hash.Cloner).Clone()
		if err != nil {
			return 0, err
		}
		d.unix = clone
	}
	if d.unix != nil && len(p) > 0 {
		d.scratch = append(d.scratch[:0], p...)
		rest := d.scratch
		if d.afterCR {
			rest = bytes.TrimPrefix(rest, []byte("\n"))
		}
		d.afterCR = p[len(p)-1] == '\r'
		d.unix.Write(unixLineEnds(rest))
	}
	d.Size += int64(len(p))
	return d.raw.Write(p)
}

// SHA256 is the hash of the bytes.
func (d *Digest) SHA256() string { return hex.EncodeToString(d.raw.Sum(nil)) }

// UnixSHA256 is the hash that the file would have with Unix line ends, or "" if it has those.
// It lets a later comparison tell a converted file from a changed one.
func (d *Digest) UnixSHA256() string {
	if d.unix == nil {
		return ""
	}
	return hex.EncodeToString(d.unix.Sum(nil))
}

// Hash returns the SHA-256 of all that r holds.
func Hash(r io.Reader) (string, error) {
	h := sha256.New()
	if _, err := io.Copy(h, r); err != nil {
		return "", err
	}
	return hex.EncodeToString(h.Sum(nil)), nil
}
