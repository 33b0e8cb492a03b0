package campaign

// A job that gives up looks at its counts after this many cases, and after twice as many, and so on.
// Fixed points keep the lengths of the rounds out of the report.
const firstLook = 250

// Discarded cases are cheap, and rare ones that are not may be just what is wanted, so more of them are tried.
const enoughDiscards = 8 * firstLook

// nextStop returns the number of cases that the next round may not go beyond.
func (j *job) nextStop() int {
	if !j.givesUp {
		return j.cases
	}
	return min(j.cases, lookAfter(j.result.Cases))
}

func lookAfter(cases int) int {
	look := firstLook
	for look <= cases {
		look *= 2
	}
	return look
}

// hopeless reports whether no case so far was decided, or three in four went past a limit.
func (j *job) hopeless() bool {
	c := j.result.Counts
	if !j.givesUp || lookAfter(c.Cases-1) != c.Cases {
		return false
	}
	undecided := c.Cases - c.Discarded - c.Decided
	return undecided >= firstLook/2 && undecided > 3*c.Decided || c.Decided == 0 && c.Cases >= enoughDiscards
}
