package inputs

import (
	"context"
	"errors"
	"os"

	"upkeep/internal/fault"
	"upkeep/pipeline/internal/table"
	"upkeep/specs"
)

// QueryPostgres runs a source's query on the database that its environment variable names.
func QueryPostgres(ctx context.Context, s *specs.Source, q table.Query) (Input, error) {
	address := os.Getenv(s.PostgresEnv)
	if address == "" {
		return Input{}, fault.At(s.At.Of("postgres_env"), "the environment variable %s is not set", s.PostgresEnv).
			Hint("set it to a URL such as postgres://user:password@host/database")
	}
	data, err := table.Postgres(ctx, address, q)
	return Snapshot(s, "$"+s.PostgresEnv, data, err)
}

// Snapshot makes the rows that a query gave into an input, or its error into a fault in the study.
func Snapshot(s *specs.Source, path string, data []byte, err error) (Input, error) {
	switch {
	case errors.Is(err, context.Canceled):
		return Input{}, err
	case err != nil:
		return Input{}, fault.At(s.At.Of("query"), "the query on %s failed: %v", path, err)
	}
	in := InMemory("the sorted rows of "+s.Name, path, data)
	in.Snapshot = true
	return in, nil
}
