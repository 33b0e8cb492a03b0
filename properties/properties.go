// Package properties checks your interpreter, your rewrites and your own
// claims from an ordinary Go test.
//
// A failure is shrunk, reported through the test, and saved as source text
// under testdata/semprop, from where later runs replay it first.
package properties

import (
	"cmp"
	"errors"
	"path/filepath"
	"regexp"
	"time"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/syntax/static"
)

// T is the part of *testing.T that a check reports to. *rapid.T has it too.
type T interface {
	Helper()
	Name() string
	Logf(format string, args ...any)
	Errorf(format string, args ...any)
}

// Options are the settings of one check. The zero value checks 3,000 programs of imp.
type Options struct {
	// Dialect is the language, with its choices.
	Dialect ast.Dialect
	// Size is the mean number of nodes to aim at.
	Size int
	// Without lists the constructs that programs must not use.
	Without []ast.Construct
	// Names, if not empty, are the only names that variables get.
	Names []ast.Name
	// Width, if not 0, leaves out cases in which an integer needs more bits than this, sign included.
	Width int

	// Observe, if not nil, holds the only variables that Equivalent and Preserves compare.
	Observe []ast.Name
	// IgnoreErrorState makes them count two runs that end in the same error as alike, whatever their states.
	IgnoreErrorState bool

	// Cases and Time bound the whole check.
	Cases int
	Time  time.Duration
	// Seed fixes the cases. If it is 0, each run has a new one.
	Seed uint64
	// Jobs is how many cases are checked at once. It is 1 by default, since your code may not be safe for more.
	Jobs int
	// Timeout is how long one call of your code may take before it counts as a hang. It is 5 s by default.
	Timeout time.Duration
	// Dir is where counterexamples are saved: by default testdata/semprop/ and the test's name.
	Dir string
	// Source, if not nil, makes the only case to check, and nothing is saved.
	// It is for running under rapid or "go test -fuzz".
	Source *gen.Source
}

// withDefaults fills in what is left out, and refuses settings that mean nothing.
func (o Options) withDefaults(t T) (Options, error) {
	if o.Size < 0 || o.Width < 0 || o.Cases < 0 || o.Time < 0 || o.Jobs < 0 || o.Timeout < 0 {
		return o, errors.New("the options Size, Width, Cases, Time, Jobs and Timeout cannot be negative")
	}
	o.Seed, o.Jobs, o.Timeout = cmp.Or(o.Seed, campaign.NewSeed()), max(o.Jobs, 1), cmp.Or(o.Timeout, 5*time.Second)
	o.Dir = cmp.Or(o.Dir, filepath.Join("testdata", "semprop", unsafeInName.ReplaceAllString(t.Name(), "_")))
	return o, static.CheckDialect(o.Dialect)
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN_-]+`)

// ErrDiscard is what a claim returns for a case that it says nothing about.
var ErrDiscard = errors.New("the claim does not apply to this case")

const usualCases = 3000

// verdictOf turns what a user's claim returned into a result.
func verdictOf(err error) campaign.Result {
	switch {
	case err == nil:
		return campaign.Holds()
	case errors.Is(err, ErrDiscard):
		return campaign.Discard()
	}
	return campaign.Failf("false", "%v", err)
}
