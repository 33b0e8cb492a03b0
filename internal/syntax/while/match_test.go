package while

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/testing/testenv"
)

// A speller writes a random statement twice: with any closers left out that may be, and in the printed form.
type speller struct {
	*rand.Rand
	names int
}

func (s *speller) sequence(depth, length int) (loose, printed string) {
	loose, printed = s.statement(depth)
	if length > 1 {
		moreLoose, morePrinted := s.sequence(depth, length-1)
		return loose + "; " + moreLoose, printed + "; " + morePrinted
	}
	return loose, printed
}

func (s *speller) statement(depth int) (loose, printed string) {
	s.names++
	name := "x" + strconv.Itoa(s.names)
	if depth == 0 || s.IntN(3) == 0 {
		return name + " := 1", name + " := 1"
	}
	longest, closers := 1, []string{"", ""}
	if s.IntN(2) == 0 {
		longest, closers = 2, [][]string{{" end", " end"}, {" od", " fi"}}[s.IntN(2)]
	}
	body, printedBody := s.sequence(depth-1, 1+s.IntN(longest))
	switch s.IntN(3) {
	case 0:
		return "while " + name + " do " + body + closers[0], "while " + name + " do " + printedBody + " end"
	case 1:
		return "if " + name + " then " + body + closers[1], "if " + name + " then " + printedBody + " else skip end"
	}
	other, printedOther := s.sequence(depth-1, 1+s.IntN(longest))
	return "if " + name + " then " + body + " else " + other + closers[1],
		"if " + name + " then " + printedBody + " else " + printedOther + " end"
}

// However a program's closers are spelled, it is read as it was meant or refused as ambiguous.
func TestNoTextIsMisread(t *testing.T) {
	s := speller{Rand: rand.New(rand.NewPCG(1, 2))}
	read, refused := 0, 0
	for range testenv.Cases(5000, 200_000) {
		loose, printed := s.sequence(3, 2)
		switch p, err := Parse(ast.Dialect{}, loose, nil); {
		case err != nil && strings.Contains(err.Error(), "two ways"):
			refused++
		case err != nil:
			t.Fatalf("%s: %v", loose, err)
		case PrintLine(ast.Imp, p.Body) != printed:
			t.Fatalf("%s\n got %s\nwant %s", loose, PrintLine(ast.Imp, p.Body), printed)
		default:
			read++
		}
	}
	if read < refused/2 || refused == 0 {
		t.Errorf("%d texts were read and %d refused", read, refused)
	}
}
