package pipeline

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"upkeep/internal/testkit"
	"upkeep/pipeline/internal/table"
)

const (
	stopRows = `('P1', '2025-03-03 06:00', 1.5, 'Öl'), ('P2', '2025-03-04 13:30', 0.25, 'Öl'), ('P1', '2025-03-20 00:00', 32.25, 'Belt'),
		('P2', '2025-04-02 23:00', 2, 'Öl'), ('P1', '2019-01-01 00:00', 1.125, 'Old')`
	inPeriod = "select * from stops where stopped >= :from and stopped < :to and cause <> ':to; --' -- :from"
)

func queryStudy(database, query string) string {
	return "timezone: America/Denver\nperiod: {from: 2025-03-01, to: 2025-04-30}\n" + replace(with("query: |-", "  "+query), "file: a.csv", database)
}

// checkDatabase holds a database against the same rows as text. try runs a query.
func checkDatabase(t *testing.T, dir, database string) {
	try := func(query string) (string, error) {
		testkit.Write(t, filepath.Join(dir, "s.yaml"), queryStudy(database, query))
		r, err := run(t, dir, Options{})
		if err != nil {
			return "", err
		}
		return at(r, "analyses") + at(r, "sources.s.files") + at(r, "sources.s.rows"), nil
	}
	want := at(analyse(t, "timezone: America/Denver\nperiod: {from: 2025-03-01, to: 2025-04-30}\n"+logStudy, plainLog), "analyses")
	got, err := try(inPeriod)
	if err != nil || !strings.HasPrefix(got, want) || !strings.HasSuffix(got, "]4") {
		t.Fatalf("%v\n%s", err, got)
	}
	if other, err := try("select * from stops where stopped >= :from order by hours desc;"); err != nil || other != got {
		t.Errorf("the order of the rows changed the results or the hash (%v)", err)
	}
	for query, want := range map[string]string{
		`select * from stops where "kause" <> 'Belt'`: "kause", "select *, cause from stops": "Cause",
	} {
		if _, err := try(query); err == nil || !strings.Contains(strings.ToLower(err.Error()), strings.ToLower(want)) {
			t.Errorf("%s: %v", query, err)
		}
	}
	copied := filepath.Join(dir, "copy")
	for _, write := range []string{"delete from stops", "select 1; drop table stops", "with gone as (delete from stops returning *) select * from gone",
		"with x as (select 1) delete from stops", "vacuum into '" + copied + "'", "copy stops to '" + copied + "'"} {
		if _, err := try(write); err == nil || !strings.Contains(err.Error(), "read-only") {
			t.Errorf("%s: %v", write, err)
		}
	}
	if after, err := try(inPeriod); err != nil || after != got {
		t.Errorf("the database has changed (%v)", err)
	}

	report := filepath.Join(dir, "s.pdf")
	if _, err := Verify(t.Context(), report, Options{}); err == nil || !strings.Contains(err.Error(), "--allow-database") {
		t.Errorf("a database was opened unasked: %v", err)
	}
	if v, err := Verify(t.Context(), report, Options{AllowDatabase: true}); err != nil || !v.Reproduced {
		t.Errorf("%v, %v", v, err)
	}
	testkit.Write(t, filepath.Join(dir, "s.yaml"), "embed_data: true\n"+queryStudy(database, inPeriod))
	out := t.TempDir()
	_, err = run(t, dir, Options{Out: out})
	testkit.OK(t, err)
	if v, err := Verify(t.Context(), filepath.Join(out, "s.pdf"), Options{}); err != nil || !v.Reproduced {
		t.Errorf("with the rows embedded: %v, %v", v, err)
	}
}

func TestSQLite(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a #1 folder")
	testkit.OK(t, os.Mkdir(dir, 0o777))
	made := filepath.Join(t.TempDir(), "plant.db")
	db, err := sql.Open("sqlite", made)
	testkit.OK(t, err)
	_, err = db.Exec("create table stops (machine text, stopped datetime, hours real, cause text); insert into stops values " + stopRows)
	testkit.OK(t, err)
	testkit.OK(t, db.Close())
	testkit.OK(t, os.Rename(made, filepath.Join(dir, "plant.db")))
	checkDatabase(t, dir, "sqlite: plant.db")
}

// .ci/run starts a server and sets the variable.
func TestPostgres(t *testing.T) {
	const variable = "UPKEEP_TEST_POSTGRES"
	address, err := url.Parse(os.Getenv(variable))
	if testkit.OK(t, err); address.Host == "" {
		t.Skip(variable + " does not name a PostgreSQL server")
	}
	conn, err := pgconn.Connect(t.Context(), address.String())
	testkit.OK(t, err)
	defer func() { testkit.OK(t, conn.Close(t.Context())) }()
	password, _ := address.User.Password()
	for _, types := range []string{"timestamp, hours numeric", "timestamptz, hours interval"} {
		rows := stopRows
		if strings.HasSuffix(types, "interval") {
			rows = replace(rows, "1.5,", "'90 min',", "0.25,", "'00:15',", "32.25,", "'1 day 8:15',", " 2,", " '2 h',", "1.125,", "null,")
		}
		testkit.OK(t, conn.Exec(t.Context(), "set timezone = 'America/Denver'; drop table if exists stops; create table stops (machine text, stopped "+types+", cause text); insert into stops values "+rows).Close())
		dir := t.TempDir()
		checkDatabase(t, dir, "postgres_env: "+variable)
		if strings.Contains(testkit.Read(t, filepath.Join(dir, "s.json")), password) {
			t.Error("the password is in the results")
		}
	}

	checkServerIsSpared(t, conn, address.String())
	checkLongAndEndlessStops(t, variable)

	wrong := *address
	wrong.User = url.UserPassword(address.User.Username(), "hunter2")
	for value, want := range map[string]string{wrong.String(): "refused the user or the password", "postgres://u:hunter2@" + address.Host + "/%zz": "does not hold a URL", "": "is not set"} {
		t.Setenv("OTHER", value)
		_, err := run(t, testkit.Folder(t, "s.yaml", queryStudy("postgres_env: OTHER", inPeriod)), Options{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") || strings.Contains(err.Error(), address.Host) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// checkLongAndEndlessStops reads an interval with months, and infinity as an end, as the server writes them.
func checkLongAndEndlessStops(t *testing.T, variable string) {
	const head = "select 'P1' as machine, 'Belt' as cause, timestamp '2025-03-01 06:00' as stopped, "
	study := queryStudy("postgres_env: "+variable, head+"interval '1 mon 2 days 3 hours' as hours")
	r, err := run(t, testkit.Folder(t, "s.yaml", replace(study, "America/Denver", "UTC")), Options{})
	testkit.OK(t, err)
	holds(t, r, "analyses.d.groups.0.observed_downtime", "771")

	study = queryStudy("postgres_env: "+variable, head+"timestamp 'infinity' as hours")
	r, err = run(t, testkit.Folder(t, "s.yaml", replace(study, "duration:", "end:")), Options{})
	testkit.OK(t, err)
	testkit.Equal(t, "an open stop", warns(r, "open-stops"), true)
}

// checkServerIsSpared sees that a query keeps to the server's own limit, and ends when it is cancelled.
func checkServerIsSpared(t *testing.T, conn *pgconn.PgConn, address string) {
	q := table.Query{Text: "select current_setting('statement_timeout'), :from - interval '1 day'", From: "2025-03-01",
		Zone: time.UTC}
	for limit, want := range map[string]string{"0": "10min", "5000": "5s", "9000000": "10min"} {
		rows, err := table.Postgres(t.Context(), address+"&statement_timeout="+limit, q)
		testkit.OK(t, err)
		testkit.Equal(t, string(rows), strings.Contains(string(rows), `"`+want+`","2025-02-28`), true)
	}
	isRunning := func() bool {
		const query = "select from pg_stat_activity where wait_event = 'PgSleep'"
		return len(conn.ExecParams(t.Context(), query, nil, nil, nil, nil).Read().Rows) > 0
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	done := make(chan error, 1)
	q.Text = "select pg_sleep(60)"
	go func() {
		_, err := table.Postgres(ctx, address, q)
		done <- err
	}()
	for !isRunning() && len(done) == 0 {
		time.Sleep(10 * time.Millisecond)
	}
	cancel()
	testkit.Equal(t, "the error", <-done, context.Canceled)
	testkit.Equal(t, "still running", isRunning(), false)
}

func TestSQLiteTimesInUTCAtAPeriodsEdge(t *testing.T) {
	dir := t.TempDir()
	db, err := sql.Open("sqlite", filepath.Join(dir, "p.db"))
	testkit.OK(t, err)
	// In Denver the first is on 28 February, and the last on 31 March.
	_, err = db.Exec(`create table utc as select column1 as at, 1 as hours from
		(values ('2025-03-01T02:00:00Z'), ('2025-03-15T12:00:00Z'), ('2025-04-01T01:00:00Z'));
		create table local as select replace(at, 'Z', '') as at, hours from utc`)
	testkit.OK(t, errors.Join(err, db.Close()))
	for name, rows := range map[string]string{"utc": "3", "local": "2"} {
		testkit.Write(t, filepath.Join(dir, "s.yaml"), "version: 2\nperiod: 2025-03\ntimezone: America/Denver\n"+
			"sources:\n  s:\n    sqlite: p.db\n    query: select * from "+name+" where at >= :from and at < :to\n"+
			"    columns: {start: at, duration: hours}\nanalyses: {d: {type: downtime, source: s}}")
		r, err := run(t, dir, Options{})
		testkit.OK(t, err)
		holds(t, r, "analyses.d.totals.failures", "2", "sources.s.rows", rows)
	}
}
