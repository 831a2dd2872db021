package table

import (
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"upkeep/internal/testkit"
)

func TestAStatementFindsItsParameters(t *testing.T) {
	for _, c := range []struct {
		sqlDialect
		query, want string
	}{
		{ofSQLite, "select [it's], `a;b` where t > :from and 'x' < :TO;", "select [it's], `a;b` where t > ?1 and 'x' < ?2"},
		{ofSQLite, "/* /* */ select :to, :to", "/* /* */ select ?1, ?1"},
		{ofPostgres, "/* /* ; */ :to */ select a[:from]", "/* /* ; */ :to */ select a[$1]"},
		{ofPostgres, "select $x$;:to$$'$x$, $$;$$, :from", "select $x$;:to$$'$x$, $$;$$, $1"},
		{ofPostgres, "select :from - interval '1 day', :from", "select $1::date - interval '1 day', $2"},
		// These hide a second statement from a reader of the other dialect.
		{ofSQLite, "select 1 /* /* */; vacuum into 'x' -- */", ""},
		{ofSQLite, "select e'\\'; vacuum into 'x'", ""},
		{ofPostgres, "select a[1; copy t to 'x'; select 1]", ""},
		{ofPostgres, "/* open select 1", ""},
	} {
		got, _, _ := Query{Text: c.query}.statement(c.sqlDialect)
		testkit.Equal(t, c.query, got, c.want)
	}
}

func TestReadingInWALModeLeavesNoFile(t *testing.T) {
	read := func(path string, files int) {
		t.Helper()
		rows, err := SQLite(t.Context(), path, false, Query{Text: "select * from stops"})
		testkit.OK(t, err)
		testkit.Equal(t, "rows", string(rows), "\"hours\"\n7\n")
		entries, err := os.ReadDir(filepath.Dir(path))
		testkit.OK(t, err)
		testkit.Equal(t, "files", len(entries), files)
	}
	path, backup := filepath.Join(t.TempDir(), "plant.db"), filepath.Join(t.TempDir(), "plant.db")
	owner, err := sql.Open("sqlite", path)
	testkit.OK(t, err)
	_, err = owner.Exec("pragma journal_mode = wal; create table stops (hours); insert into stops values (7)")
	testkit.OK(t, err)
	read(path, 3) // the row is still only in the owner's log
	testkit.OK(t, errors.Join(copyFile(path, backup), copyFile(path+"-wal", backup+"-wal")))
	read(backup, 2)
	testkit.OK(t, owner.Close())
	read(path, 1)
}
