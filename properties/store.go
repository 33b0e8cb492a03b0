package properties

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/semprop/semprop/internal/syntax/source"
	"github.com/semprop/semprop/reports"
)

// store is the folder of one test's saved counterexamples.
type store struct {
	dir, ending string
	encode      func(reports.Counterexample) string
	// decode returns errNotOurs for a case that this check does not cover, and errAnothers for one that a check beside it does.
	decode func(path, text string) (reports.Counterexample, error)
}

var (
	errNotOurs  = errors.New("it is outside this check's options")
	errAnothers = errors.New("it is a case of another claim")
)

func (s store) load(t T) ([]reports.Counterexample, error) {
	t.Helper()
	entries, err := os.ReadDir(s.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var saved []reports.Counterexample
	for _, entry := range entries {
		path := filepath.Join(s.dir, entry.Name())
		if filepath.Ext(path) != s.ending {
			continue
		}
		text, err := source.ReadFile(path)
		if err != nil {
			return nil, err
		}
		switch c, err := s.decode(path, text); {
		case errors.Is(err, errAnothers):
		case errors.Is(err, errNotOurs):
			t.Logf("semprop: %s is not replayed: %v", path, err)
		case err != nil:
			return nil, err
		default:
			saved = append(saved, c)
		}
	}
	return saved, nil
}

// save names the file after its text, so that saving a case again changes nothing.
func (s store) save(c reports.Counterexample) (path string, err error) {
	text := []byte(s.encode(c))
	digest := sha256.Sum256(text)
	path = filepath.Join(s.dir, fmt.Sprintf("%x%s", digest[:6], s.ending))
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, text, 0o666)
}
