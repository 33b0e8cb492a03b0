package reports

// Cause says which kind of obstacle left a triple inconclusive.
type Cause string

// The causes.
const (
	NeverMet        Cause = "precondition-never-met"
	Undecided       Cause = "runs-undecided"
	Contradictory   Cause = "precondition-contradictory"
	NotPreserved    Cause = "invariant-not-preserved"
	TooWeak         Cause = "invariant-too-weak"
	NoInvariant     Cause = "no-invariant-found"
	NoVariant       Cause = "no-variant-found"
	EndlessFunction Cause = "function-may-not-terminate"
	SolverGaveUp    Cause = "solver-gave-up"
)

// Inferred is what a proof found for the loop on a line, in source syntax.
type Inferred struct {
	Line      int    `json:"line"`
	Invariant string `json:"invariant,omitempty"`
	Variant   string `json:"variant,omitempty"`
}
