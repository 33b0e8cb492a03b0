package while

import (
	"strings"

	"github.com/semprop/semprop/internal/gen/kit"
)

var plainNames = kit.NewVocabulary(strings.Fields(`x y z a b c i j k n m u v w s t d e h l o
	x1 x2 x3 x4 x5 x6 x7 x8 x9 y1 y2 y3 y4 y5 y6 y7 y8 y9 z1 z2 z3 z4 z5 z6 z7 z8 z9
	a1 a2 a3 a4 a5 a6 a7 a8 b1 b2 b3 b4 b5 b6 b7 b8`))

// awkwardNames trip careless lexers and symbol tables. None is a keyword, in any mix of
// capitals, of these languages or of Python, JavaScript, Go or C. Like names are neighbours,
// because a case takes a run of them.
var awkwardNames = kit.NewVocabulary(strings.Fields(`iffy done1 whilex skipper dot ending thence elsewhere notx order android
	truest falsey modulo odd fig x X xx x1 x10 x_1 x_ xX a ab abc aB Ab ba
	if1 do_it end_ or2 and1 note trying thrown parity within variance procs lets refs
	integer beginner caller catcher a_rather_long_name_1 a_rather_long_name_2 n N n0 n00 e1 tmp_2 Total`))

// chooseNames gives the case count variables, if there are so many.
func (b *Builder) chooseNames(count int) {
	all, from := b.Variables(plainNames), 0
	if b.Chance(15 + kit.If(len(b.Given) > 0, 15)) {
		all = b.Variables(awkwardNames)
		from = b.Between(0, len(all)-count)
	}
	b.Vars = all[from:min(from+count, len(all))]
}
