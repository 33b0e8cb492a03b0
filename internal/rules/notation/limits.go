package notation

import (
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

// The limits on a rules file. Past one, it is refused.
const (
	maxFileBytes   = 1 << 20
	maxLineLength  = 2000 // characters
	maxSorts       = term.MaxSorts
	maxLetters     = 500
	maxProductions = 1000 // of all sorts, subsets and contexts together
	maxSymbols     = 50   // in a production, a judgement or the parameters of a function
	maxSignatures  = 500  // functions and judgements together
	maxRules       = spec.MaxRules
	maxClaims      = 1000
	maxLeastTerm   = 1000 // nodes in the least term of a sort
	maxPremises    = 200  // in a rule, a claim or an equation
)

// The limits on any text, also a program.
const (
	maxTokens  = 500_000
	maxDigits  = 100_000
	maxNesting = source.MaxNesting
	// maxSteps is the parser's work on one file. An ordinary program takes some twenty steps a token.
	maxSteps = 25_000_000
	// maxExtraSteps is its work on explaining an error, or on saving parentheses in a printed term.
	maxExtraSteps = 2_000_000
)
