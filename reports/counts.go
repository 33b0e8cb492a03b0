package reports

// Counts says what became of a property's cases, and what they were like.
// The counts of two sets of cases add up to those of their union.
type Counts struct {
	Cases int `json:"cases"`
	// Decided cases held or failed. Discarded ones were outside the claim.
	// The rest ran out of fuel or went past a limit.
	Decided   int `json:"decided"`
	Discarded int `json:"discarded"`
	Failures  int `json:"failures"`
	// Limits counts the undecided cases by the limit that each met, such as "fuel".
	Limits map[string]int `json:"limits,omitempty"`

	Generated Generated `json:"generated"`
}

// Generated describes the programs that were tried.
type Generated struct {
	Nodes int       `json:"nodes"` // in all
	Sizes Histogram `json:"sizes,omitempty"`
	// Outcomes counts the runs by their kind: normal, error, diverges or unknown.
	Outcomes map[string]int `json:"outcomes,omitempty"`
	// Loops counts the programs that have a loop by the iterations of their longest.
	Loops Histogram `json:"loops,omitempty"`
	// LongLoops counts those of them that ran a loop for three iterations or more.
	LongLoops int `json:"long_loops"`
	// Constructs counts the programs that use each construct.
	Constructs map[string]int `json:"constructs,omitempty"`
}

// Histogram counts numbers by their length in bits: 0, 1, 2 to 3, 4 to 7, and so on.
type Histogram []int

func total(counts []int) int {
	total := 0
	for _, n := range counts {
		total += n
	}
	return total
}

func (h *Histogram) add(other Histogram) {
	for i, n := range other {
		if i == len(*h) {
			*h = append(*h, 0)
		}
		(*h)[i] += n
	}
}

// Add adds other to c.
func (c *Counts) Add(other Counts) {
	c.Cases += other.Cases
	c.Decided += other.Decided
	c.Discarded += other.Discarded
	c.Failures += other.Failures
	addCounts(&c.Limits, other.Limits)

	g, h := &c.Generated, other.Generated
	g.Nodes += h.Nodes
	g.LongLoops += h.LongLoops
	g.Sizes.add(h.Sizes)
	g.Loops.add(h.Loops)
	addCounts(&g.Outcomes, h.Outcomes)
	addCounts(&g.Constructs, h.Constructs)
}

func addCounts(sum *map[string]int, counts map[string]int) {
	for name, n := range counts {
		if *sum == nil {
			*sum = map[string]int{}
		}
		(*sum)[name] += n
	}
}
