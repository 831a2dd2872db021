package table

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// A database in WAL mode keeps a log and an index beside it while it is open. A reader that finds none makes them,
// and cannot take them away again. They are then the reader's files, which can lock the database's owner out.

// queryInPlace makes no file beside the database.
func queryInPlace(ctx context.Context, path string, frozen bool, q Query) ([]byte, error) {
	path, err := filepath.EvalSymlinks(path) // the log stands beside the real file
	if err != nil {
		return nil, err
	}
	if frozen || !isInWALMode(path) {
		return querySQLite(ctx, path, frozen, q)
	}
	for range 3 {
		before := stateOf(path)
		var rows []byte
		switch {
		case before[1].exists && before[2].exists: // its owner has it open
			return querySQLite(ctx, path, false, q)
		case before[1].size == 0:
			rows, err = querySQLite(ctx, path, true, q)
		default:
			rows, err = queryCopy(ctx, path, q)
		}
		if stateOf(path) == before { // no lock was held, so this is what shows that the rows are of one moment
			return rows, err
		}
	}
	return nil, errors.New("the database kept changing while it was read: run again at a quieter time")
}

func isInWALMode(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false // the query will say why
	}
	defer f.Close()
	const readVersionAt, wal = 19, 2
	var version [1]byte
	_, err = f.ReadAt(version[:], readVersionAt)
	return err == nil && version[0] == wal
}

type fileState struct {
	exists        bool
	size, changed int64
}

// stateOf describes the database, its log and the log's index.
func stateOf(path string) (state [3]fileState) {
	for i, suffix := range []string{"", "-wal", "-shm"} {
		info, err := os.Stat(path + suffix)
		if err == nil {
			state[i] = fileState{true, info.Size(), info.ModTime().UnixNano()}
		}
	}
	return state
}

// queryCopy is for a log with no index, as in a backup. Its rows count, and reading them needs an index to be made.
func queryCopy(ctx context.Context, path string, q Query) ([]byte, error) {
	dir, err := os.MkdirTemp("", "upkeep-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // at worst it stays among the system's temporary files
	copied := filepath.Join(dir, "copy.db")
	err = errors.Join(copyFile(path, copied), copyFile(path+"-wal", copied+"-wal"))
	if err != nil {
		return nil, err
	}
	return querySQLite(ctx, copied, false, q)
}

func copyFile(from, to string) error {
	in, err := os.Open(from)
	if err != nil {
		return err
	}
	defer in.Close()
	out, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, in)
	return errors.Join(err, out.Close())
}
