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
	// failed holds the result of each run, by a digest of the case's key, which may be long.
	failed map[[sha256.Size]byte]bool
}

func newBudget(maxRuns int) budget {
	if maxRuns <= 0 {
		maxRuns = DefaultMaxRuns
	}
	return budget{maxRuns: maxRuns, failed: map[[sha256.Size]byte]bool{}}
}

// once reports whether the case with a given key fails. It calls fails unless that is known, or the budget is spent.
func (b *budget) once(key string, fails func() bool) bool {
	digest := sha256.Sum256([]byte(key))
	if _, known := b.failed[digest]; !known && !b.spent() {
		b.failed[digest] = fails()
	}
	return b.failed[digest]
}

// assumeFails records a failure that needs no run.
func (b *budget) assumeFails(key string) { b.once(key, func() bool { return true }) }

func (b *budget) spent() bool { return b.runs >= b.maxRuns || b.work >= maxWork }

// toFixpoint runs the passes in turn until none of them finds a simpler case.
func (b *budget) toFixpoint(passes ...func()) {
	for i, unchanged := 0, 0; unchanged < len(passes) && !b.spent(); i++ {
		before := b.improvements
		passes[i%len(passes)]()
		if unchanged++; b.improvements > before {
			unchanged = 0
		}
	}
}

// inChunks calls remove for all of a list, then for its halves, and so on down to
// chunks of the least length. Items that are removed leave the list.
func (b *budget) inChunks(length func() int, least int, remove func(from, to int) bool) {
	n := length()
	for chunk := n; chunk >= least; chunk = min((chunk+1)/2, chunk-1) {
		for from := 0; from < n && !b.spent(); {
			if remove(from, min(from+chunk, n)) {
				n = length()
			} else {
				from += chunk
			}
		}
	}
}
