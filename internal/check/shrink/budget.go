package shrink

// DefaultMaxRuns is the limit on runs when a caller gives none.
const DefaultMaxRuns = 10_000

// Candidates that are refused cost no run, so their cost needs a bound of its own.
const maxWork = 50_000_000

// budget counts what a search has used and achieved.
type budget struct {
	runs, maxRuns int
	work          int // the total size of the candidates looked at
	improvements  int // how often a simpler failing case was found
}

func newBudget(maxRuns int) budget {
	if maxRuns <= 0 {
		maxRuns = DefaultMaxRuns
	}
	return budget{maxRuns: maxRuns}
}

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
