package assertion

// Duty is something that a run of a triple must do. Testing checks duties, and proving turns them into formulas.
type Duty uint8

// The duties.
const (
	NoError       Duty = iota // a statement raises no error
	Asserted                  // an assert holds
	Established               // an invariant holds when its loop is reached
	Preserved                 // an invariant holds after an iteration
	Decreases                 // a variant is not negative before an iteration, and less after it
	Terminates                // a loop ends
	Postcondition             // the postcondition holds
)

// Failed returns the name that reports give to a breach of d.
func (d Duty) Failed() string {
	return [...]string{"error", "assertion", "invariant", "invariant", "variant", "termination", "postcondition"}[d]
}
