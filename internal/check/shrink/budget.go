package shrink

import "crypto/sha256"

// DefaultMaxRuns is the limit on runs when a caller gives none.
const DefaultMaxRuns = 10_000

// Candidates that are refused cost no run, so their cost needs a bound of its own.
const maxWork = 50_000_000

// budget counts what a search has used and achieved.
type budget struct {
	runs, maxRuns int
	work          int // the total size of the candidates looked at
	improvements  int // how often a simpler failing case was found
	// failed holds the result of each run, by a digest of the case's text, which may be long.
	failed map[[sha256.Size]byte]bool
}

func newBudget(maxRuns int) budget {
	if maxRuns <= 0 {
		maxRuns = DefaultMaxRuns
	}
	return budget{maxRuns: maxRuns, failed: map[[sha256.Size]byte]bool{}}
}

// run reports whether the case with a given text fails. It calls fails unless that is known, or the budget is spent.
func (b *budget) run(text string, fails func() bool) bool {
	key := sha256.Sum256([]byte(text))
	if _, known := b.failed[key]; !known && !b.spent() {
		b.runs++
		b.failed[key] = fails()
	}
	return b.failed[key]
}

// assumeFails records a failure that needs no run.
func (b *budget) assumeFails(text string) { b.failed[sha256.Sum256([]byte(text))] = true }

type budgeted interface {
	spent() bool
	progress() int
}

func (b *budget) spent() bool   { return b.runs >= b.maxRuns || b.work >= maxWork }
func (b *budget) progress() int { return b.improvements }

// toFixpoint runs the passes in turn until none of them finds a simpler case.
func toFixpoint(s budgeted, passes ...func()) {
	for i, unchanged := 0, 0; unchanged < len(passes) && !s.spent(); i++ {
		before := s.progress()
		passes[i%len(passes)]()
		if unchanged++; s.progress() > before {
			unchanged = 0
		}
	}
}

// inChunks calls remove for all of a list, then for its halves, and so on down to
// chunks of the least length. Items that are removed leave the list.
func inChunks(s budgeted, length func() int, least int, remove func(from, to int) bool) {
	n := length()
	for chunk := n; chunk >= least; chunk = min((chunk+1)/2, chunk-1) {
		for from := 0; from < n && !s.spent(); {
			if remove(from, min(from+chunk, n)) {
				n = length()
			} else {
				from += chunk
			}
		}
	}
}
