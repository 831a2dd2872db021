package table

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgconn/ctxwatch"
	"github.com/jackc/pgx/v5/pgtype"
)

// Postgres runs a query in a read-only transaction and returns its snapshot.
// No error holds any part of the address.
func Postgres(ctx context.Context, address string, q Query) ([]byte, error) {
	statement, values, err := q.statement(ofPostgres)
	if err != nil {
		return nil, err
	}
	config, err := pgconn.ParseConfig(address)
	if err != nil {
		return nil, errors.New("the variable does not hold a URL such as postgres://user:password@host/database (special characters in it need percent-encoding)")
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = 20 * time.Second
	}
	// Closing the connection alone would leave the query running on the server.
	config.BuildContextWatcherHandler = func(conn *pgconn.PgConn) ctxwatch.Handler {
		return &pgconn.CancelRequestContextWatcherHandler{Conn: conn, DeadlineDelay: 2 * time.Second}
	}
	ctx, cancel := context.WithTimeout(ctx, queryTime+time.Minute)
	defer cancel()
	conn, err := pgconn.ConnectConfig(ctx, config)
	if err != nil {
		return nil, connectionFault(err)
	}
	defer func() { _ = conn.Close(ctx) }() // ends the transaction, which changed nothing
	data, err := postgresRows(ctx, conn, statement, values, q.Zone)
	if errors.Is(ctx.Err(), context.Canceled) {
		return nil, context.Canceled
	}
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		if refusal.Code == "25006" {
			return nil, errWrites
		}
		message := refusal.Message
		if config.Password != "" {
			message = strings.ReplaceAll(message, config.Password, "…")
		}
		return nil, fmt.Errorf("the server says: %s", message)
	}
	if err != nil && !errors.Is(err, ErrTooManyRows) && conn.IsClosed() {
		return nil, connectionFault(err)
	}
	return data, err
}

// connectionFault tells the kind of fault only: the driver's own words repeat the user, host and database.
func connectionFault(err error) error {
	reason := "the server cannot be reached"
	refusal, refused := errors.AsType[*pgconn.PgError](err)
	switch {
	case errors.Is(err, context.Canceled):
		return context.Canceled
	case refused && strings.HasPrefix(refusal.Code, "28"):
		reason = "the server refused the user or the password"
	case refused && refusal.Code == "3D000":
		reason = "the server has no such database"
	case refused:
		reason = "the server refused the connection (SQLSTATE " + refusal.Code + ")"
	case pgconn.Timeout(err):
		reason = "the server did not answer in time"
	case strings.Contains(strings.ToLower(err.Error()), "tls"):
		reason = "no encrypted connection could be made (see sslmode)"
	}
	return errors.New("no connection: " + reason)
}

func postgresRows(ctx context.Context, conn *pgconn.PgConn, statement string, values []string, zone *time.Location) ([]byte, error) {
	// Values arrive as text, in forms that these settings make unambiguous. A zone's name holds no quote.
	// A stricter statement_timeout, such as a role's, stays. One of 0 is none.
	setup := fmt.Sprintf(`BEGIN READ ONLY;
		SELECT set_config('statement_timeout', least(nullif(setting::bigint, 0), %d)::text, true)
			FROM pg_catalog.pg_settings WHERE name = 'statement_timeout';
		SET LOCAL TimeZone = '%s'; SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'iso_8601';
		SET LOCAL extra_float_digits = 1; SET LOCAL client_encoding = 'UTF8'`, queryTime.Milliseconds(), zone)
	if err := conn.Exec(ctx, setup).Close(); err != nil {
		return nil, err
	}
	params := make([][]byte, len(values))
	for i, v := range values {
		params[i] = []byte(v)
	}
	result := conn.ExecParams(ctx, statement, params, nil, nil, nil)
	fields := result.FieldDescriptions()
	cells := make([]Cell, len(fields))
	for i, f := range fields {
		cells[i] = Cell{Text: f.Name}
	}
	var s snapshot
	err := s.add(cells)
	for err == nil && result.NextRow() {
		for i, v := range result.Values() {
			cells[i] = postgresCell(string(v), fields[i].DataTypeOID)
		}
		err = s.add(cells)
	}
	if err != nil {
		return nil, err
	}
	if _, err := result.Close(); err != nil {
		return nil, err
	}
	return s.bytes(), nil
}

func postgresCell(v string, kind uint32) Cell {
	switch kind {
	case pgtype.Int2OID, pgtype.Int4OID, pgtype.Int8OID, pgtype.Float4OID, pgtype.Float8OID, pgtype.NumericOID:
		return Cell{Text: v, Number: true}
	case pgtype.BoolOID:
		if v != "" {
			v = strconv.FormatBool(v == "t")
		}
	}
	return Cell{Text: v}
}
