package assertion

// ObligationKind is something that a triple requires of its runs. The tester checks it on a run, and vc turns it into a formula.
type ObligationKind uint8

// The kinds of obligation.
const (
	NoError       ObligationKind = iota // a statement raises no error
	Asserted                            // an assert holds
	Established                         // an invariant holds when its loop is reached
	Preserved                           // an invariant holds after an iteration
	Decreases                           // a variant is not negative before an iteration, and less after it
	Terminates                          // a loop ends
	Postcondition                       // the postcondition holds
)

// String returns what a report says has failed.
func (k ObligationKind) String() string {
	return [...]string{"error", "assertion", "invariant", "invariant", "variant", "termination", "postcondition"}[k]
}
