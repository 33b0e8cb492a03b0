package cause

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/syntax"
	"github.com/semprop/semprop/value"
)

// Showing returns the least case whose outcome shows the value of an expression, if one is allowed.
func (p Programs) Showing(d ast.Dialect, e ast.Expr) (gen.Case, bool) {
	o, isOperation := operationOf(e)
	forms := []string{"$x := $e"}
	switch isTest := isOperation && o.isTest(); {
	case feature.Functional.In(d.Lang):
		forms = []string{"$e", "if $e then 1 else 2"}
	case feature.MainFunction.In(d.Lang):
		forms = []string{"int main() { return $e; }", "int main() { if ($e) return 1; return 2; }"}
	case feature.Output.In(d.Lang):
		forms = []string{"print $e;", "if ($e) { print 1; } else { print 2; }"}
	case feature.ConstantNames.In(d.Lang):
		forms = []string{"let $x = $e"}
	case isTest:
		forms = []string{"if $e then $x := 1 else $x := 2 end", "$x := 2; if $e then $x := 1 end"}
	}
	holes := strings.NewReplacer("$e", syntax.PrintLine(d.Lang, e), "$x", string(append(slices.Clip(p.Names), "x")[0]))
	for _, form := range forms {
		program, err := syntax.Parse(d, "", holes.Replace(form))
		if c := (gen.Case{Program: program}); err == nil && p.valid(c) {
			return c, true
		}
	}
	return gen.Case{}, false
}

// An isolator checks the expressions of a failing case, each in a program of its own.
type isolator struct {
	Programs
	dialect ast.Dialect
	check   func(gen.Case) campaign.Result
}

func (s isolator) try(e ast.Expr) campaign.Result {
	if c, ok := s.Showing(s.dialect, e); ok {
		return s.check(c)
	}
	return campaign.Discard()
}

// triggers returns those of the first part of a case that fails alone: a number, then an operator on values,
// then a whole expression. It returns nil if none does.
func (s isolator) triggers(c gen.Case) []string {
	r := runOf(c)
	var inner []ast.Node // each before those that it is in
	for _, v := range c.State.All() {
		if n, isInt := v.Int(); isInt {
			inner = append(inner, &ast.Number{Value: n})
		}
	}
	ast.Rewrite(c.Program.Body, func(n ast.Node) ast.Node {
		inner = append(inner, n)
		return n
	})
	for _, find := range []func(*run, ast.Node) []string{s.ofNumber, s.ofOperator, s.ofExpression} {
		for _, n := range inner {
			if triggers := find(r, n); triggers != nil {
				return triggers
			}
		}
	}
	return nil
}

func (s isolator) ofNumber(_ *run, node ast.Node) []string {
	n, isNumber := node.(*ast.Number)
	if !isNumber || n.Value.Sign() >= 0 && n.Value.Width() < narrowBits {
		return nil
	}
	switch result := s.try(n); {
	case !result.Failed():
		return nil
	case n.Value.Width() < narrowBits:
		return []string{negativeLiteral + ": " + result.Family()}
	}
	return []string{anyWidth, fmt.Sprintf(bitsForm, n.Value.Width())}
}

func (s isolator) ofOperator(r *run, n ast.Node) []string {
	const mostTried = 6
	o, isOperation := operationOf(n)
	if !isOperation {
		return nil
	}
	judgements := r.of(n)
	if len(judgements) > mostTried {
		judgements = slices.Concat(judgements[:mostTried/2], judgements[len(judgements)-mostTried/2:])
	}
	for _, j := range judgements {
		if _, values := r.classOf(o, j); values != nil {
			if trigger := s.triggerOf(o, values); trigger != "" {
				return slices.Concat(s.related(o, values), s.ofTruthTable(o), []string{trigger})
			}
		}
	}
	return append(s.everywhere(o), s.ofTruthTable(o)...)
}

// ofTruthTable returns a trigger for each class of values if a connective is wrong on any pair of truth values.
func (s isolator) ofTruthTable(o operation) (triggers []string) {
	if !o.op.IsLogical() {
		return nil
	}
	for row := range 4 {
		if result := s.try(o.on(&ast.Bool{Value: row < 2}, &ast.Bool{Value: row%2 == 0})); result.Failed() {
			for _, class := range []class{shortCircuit, zero, wide, negative, plain} {
				triggers = append(triggers, o.trigger(class)+": "+result.Family())
			}
			break
		}
	}
	return triggers
}

// triggerOf returns the trigger of an operator on some values, or "" if that does not fail.
func (s isolator) triggerOf(o operation, values []ast.Expr) string {
	e := o.on(values...)
	c, ok := s.Showing(s.dialect, e)
	if !ok {
		return ""
	}
	result, r := s.check(c), runOf(c)
	if judgements := r.of(e); result.Failed() && len(judgements) > 0 {
		class, _ := r.classOf(o, judgements[0])
		return o.trigger(class) + ": " + result.Family()
	}
	return ""
}

// related returns the other triggers of a fault that an operator shows on some values.
// Values that differ only in sign, in scale or by one, and fail too, are taken to show the same one.
func (s isolator) related(o operation, values []ast.Expr) []string {
	triggers := s.everywhere(o)
	if triggers != nil {
		return triggers
	}
	var numbers []*big.Int
	for _, v := range values {
		n, isNumber := v.(*ast.Number)
		if !isNumber {
			return nil
		}
		numbers = append(numbers, n.Value.Big())
	}
	for _, near := range nearby(numbers) {
		operands := make([]ast.Expr, len(near))
		for i, n := range near {
			operands[i] = &ast.Number{Value: value.FromBig(n)}
		}
		if trigger := s.triggerOf(o, operands); trigger != "" && !raises(o, values, operands) {
			triggers = append(triggers, trigger)
		}
	}
	return triggers
}

// raises reports whether either of two lists of operands makes a division fail, which is a matter of its own.
func raises(o operation, lists ...[]ast.Expr) bool {
	return (o.op == ast.Div || o.op == ast.Mod) && slices.ContainsFunc(lists, func(operands []ast.Expr) bool { return isZero(operands[1]) })
}

// nearby returns lists of numbers that are like some, but in a plainer class.
func nearby(numbers []*big.Int) (lists [][]*big.Int) {
	each := func(change func(n, into *big.Int) *big.Int) {
		var list []*big.Int
		for _, n := range numbers {
			list = append(list, change(n, new(big.Int)))
		}
		lists = append(lists, list)
	}
	widest := slices.MaxFunc(numbers, (*big.Int).CmpAbs)
	if least := slices.MinFunc(numbers, (*big.Int).Cmp); least.Sign() < 0 {
		each(func(n, into *big.Int) *big.Int { return into.Abs(n) })
		each(func(n, into *big.Int) *big.Int { return into.Sub(n, least) })
	}
	one := big.NewInt(1)
	if slices.ContainsFunc(numbers, func(n *big.Int) bool { return n.Sign() == 0 }) {
		each(func(n, into *big.Int) *big.Int { return into.Add(n, one) })
		each(func(n, into *big.Int) *big.Int { return into.Or(n, one) })
	}
	if len(numbers) == 2 && numbers[0].Cmp(numbers[1]) == 0 {
		next := new(big.Int).Add(numbers[0], one)
		lists = append(lists, []*big.Int{numbers[0], next}, []*big.Int{next, numbers[0]})
	}
	if widest.BitLen() <= narrowBits/2 {
		return lists
	}
	// The first keeps signs, remainders by small numbers and equality, and the second keeps proportions.
	for _, modulus := range []int64{12, 60} {
		each(func(n, into *big.Int) *big.Int {
			if into.Rem(n, big.NewInt(modulus)); into.Sign() == 0 {
				into.SetInt64(modulus * int64(n.Sign()))
			}
			return into
		})
	}
	each(func(n, into *big.Int) *big.Int {
		if into.Quo(n, new(big.Int).Lsh(one, uint(max(widest.BitLen()-narrowBits+2, 1)))); into.Sign() == 0 {
			return n
		}
		return into
	})
	return lists
}

// everywhere returns every trigger of an operator if it is wrong on ordinary values, and otherwise nil.
func (s isolator) everywhere(o operation) (triggers []string) {
	samples := [][]ast.Expr{{ast.Int(7), ast.Int(2)}, {ast.Int(6), ast.Int(3)}, {ast.Int(4), ast.Int(9)}, {ast.Int(11), ast.Int(4)}}
	if o.op == ast.Not || o.op.IsLogical() {
		yes, no := &ast.Bool{Value: true}, &ast.Bool{Value: false}
		samples = [][]ast.Expr{{yes, no}, {no, yes}, {yes, yes}}
	}
	var result campaign.Result
	for _, operands := range samples {
		e := o.on(operands...)
		// An implementation may come to these by doing nothing: it leaves out a variable that is 0, or stops reading at the operator.
		if c, ok := s.Showing(s.dialect, e); ok {
			if v, isNumber := runOf(c).valueOf(e).(*ast.Number); isNumber && (isZero(v) || ast.Equal(v, operands[0])) {
				continue
			}
		}
		if result = s.try(e); !result.Failed() {
			return nil
		}
	}
	for _, class := range classes {
		triggers = append(triggers, o.trigger(class)+": "+result.Family())
	}
	return append(triggers, o.trigger(unreached))
}

func (s isolator) ofExpression(r *run, n ast.Node) (triggers []string) {
	o, isOperation := operationOf(n)
	judgements := r.of(n)
	if !isOperation || len(judgements) == 0 || feature.Output.In(s.dialect.Lang) { // the edges of a script say more
		return nil
	}
	closed := ast.Rewrite(n, func(part ast.Node) ast.Node {
		if v, isVar := part.(*ast.Var); isVar && r.valueOf(v) != nil {
			return r.valueOf(v)
		}
		return part
	})
	if !s.try(closed.(ast.Expr)).Failed() {
		return nil
	}
	switch class, _ := r.classOf(o, judgements[0]); {
	case class == failedOperand && bothMayFail(o):
		return []string{twoFailures}
	case class == failedOperand, class == shortCircuit:
		return []string{o.trigger(class)}
	}
	for _, operand := range o.operands {
		if inner, nests := operationOf(operand); nests {
			triggers = append(triggers, nesting(inner.op, o.op))
		}
	}
	return triggers
}
