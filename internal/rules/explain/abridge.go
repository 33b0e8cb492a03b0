package explain

import (
	"fmt"

	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/term"
)

// A term is shown to this many nodes, and an integer to this many bits. That keeps a trace linear in its steps.
const maxNodes, maxBits = 80, 256

// Term prints the start of a term, in time that does not grow with the rest of it.
func Term(l *notation.Language, t *term.Term) string { return l.Print(abridge(t, new(maxNodes))) }

func abridgeAll(terms []*term.Term) []*term.Term {
	short := make([]*term.Term, len(terms))
	for i, t := range terms {
		if t != nil {
			short[i] = abridge(t, new(maxNodes))
		}
	}
	return short
}

var words = &term.Sort{Kind: term.Names, Letters: []string{"…"}}

// abridge returns a term that is fit only for printing, since words stand for some of its parts.
func abridge(t *term.Term, room *int) *term.Term {
	switch *room--; {
	case t.Int.Width() > maxBits:
		return &term.Term{Sort: words, Name: fmt.Sprintf("…%d bits…", t.Int.Width())}
	case len(t.Args) == 0:
		return t
	case *room < 0:
		return &term.Term{Sort: words, Name: "…"}
	}
	short := &term.Term{Sort: t.Sort, Production: t.Production}
	for i, arg := range t.Args {
		if t.Production == nil && i%2 == 0 && *room < 0 {
			rest := &term.Term{Sort: words, Name: "…"}
			short.Args = append(short.Args, rest, rest)
			break
		}
		short.Args = append(short.Args, abridge(arg, room))
	}
	return short
}
