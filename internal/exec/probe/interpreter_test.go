package probe

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/generic"
)

// habits make a strict interpreter for While, as a student might write it.
type habits struct {
	// words has its own word for those of semprop's that differ, and "" for those that it lacks.
	words map[string]string
	// open and close group statements. If open is empty, bodies have closers.
	open, close string
	// terminated says that ";" ends an assignment, and declared that "int x, y;" comes first.
	terminated, declared bool
	names                *regexp.Regexp
	// binding formats a name and a value. If prints, only a print statement shows one.
	binding string
	prints  bool
	// isREPL exits with 0 after an error, and isLax stops without a word at what it cannot read.
	isREPL, isLax bool
	strict, floor bool
	bits          uint
	// compute, if not nil, may replace the result of an operator.
	compute func(operator string, left, right, result *big.Int) *big.Int
	// crashes names a form that fails when it runs, and ignoresElse never runs that branch.
	crashes     string
	ignoresElse bool
	// signedNumbers makes the lexer take "-3" as one token wherever it stands.
	signedNumbers bool
	// unsetFails makes it an error to read an unset variable. If isLazy, an error waits until its value is needed.
	unsetFails, isLazy bool
	// comparesFactors takes no operator in an operand of a comparison.
	comparesFactors bool
	// groupsRight has one level of arithmetic, which groups to the right.
	groupsRight bool
	// alwaysThen takes the first branch of every if, and zeroIfAssigned starts at 0 each variable that is assigned anywhere.
	alwaysThen, zeroIfAssigned bool
}

type failure string

// An interpreter reads a program into closures, and then runs them.
type interpreter struct {
	habits
	tokens []string
	state  map[string]*big.Int
	out    strings.Builder
	steps  int
}

func (h habits) run(text string) (r process.Result) {
	in := &interpreter{habits: h, state: map[string]*big.Int{}}
	in.tokens = generic.Either(h.signedNumbers, signedToken, token).FindAllString(text, -1)
	defer func() {
		if why, failed := recover().(failure); failed && h.isREPL {
			r = process.Result{Stdout: "> Oops: " + string(why) + "\n"}
		} else if failed {
			r = process.Result{Stderr: string(why), Exit: 1}
		}
	}()
	if h.declared && in.takes("int") {
		for in.state[in.name()] = new(big.Int); in.takes(","); {
			in.state[in.name()] = new(big.Int)
		}
		in.expect(";")
	}
	program := in.sequence()
	if len(in.tokens) > 0 && !h.isLax {
		in.expect("the end")
	}
	program()
	for _, name := range slices.Sorted(maps.Keys(in.state)) {
		if !h.prints {
			in.show(name)
		}
	}
	return process.Result{Stdout: in.out.String()}
}

func (in *interpreter) show(name string) {
	fmt.Fprintln(&in.out, strings.NewReplacer("NAME", name, "VALUE", in.value(name).String()).Replace(cmp.Or(in.binding, "NAME = VALUE")))
}

func (in *interpreter) runs(form string) bool {
	if form == in.crashes {
		panic(failure("no such method"))
	}
	return true
}

func (in *interpreter) value(name string) *big.Int {
	if v, isAssigned := in.state[name]; v == nil && (isAssigned || in.unsetFails) {
		panic(failure("no value for " + name))
	}
	return cmp.Or(in.state[name], new(big.Int))
}

func (in *interpreter) takes(word string) bool {
	if own, differs := in.words[word]; differs {
		word = own
	}
	if len(in.tokens) == 0 || in.tokens[0] != word {
		return false
	}
	in.tokens = in.tokens[1:]
	return true
}

func (in *interpreter) expect(word string) {
	if own, differs := in.words[word]; !in.takes(word) && (own != "" || !differs) {
		panic(failure("expected " + word))
	}
}

const tokens = `\w+|::=|:=|[<>=!]=|<>|&&|\|\||\S`

var (
	token, signedToken = regexp.MustCompile(`\d+|` + tokens), regexp.MustCompile(`-?\d+|` + tokens)
	usualName, numeral = regexp.MustCompile(`^[a-zA-Z_]\w*$`), regexp.MustCompile(`^-?\d+$`)
	keyword            = regexp.MustCompile(`^(?i:if|then|else|fi|od|end|while|do|skip|print|not|and|or|true|false|begin)$`)
)

func (in *interpreter) at(pattern *regexp.Regexp) bool {
	return len(in.tokens) > 0 && !keyword.MatchString(in.tokens[0]) && pattern.MatchString(in.tokens[0])
}

func (in *interpreter) name() (name string) {
	if !in.at(cmp.Or(in.names, usualName)) {
		panic(failure("expected a name"))
	}
	name, in.tokens = in.tokens[0], in.tokens[1:]
	return name
}

func (in *interpreter) sequence() func() {
	first := in.statement()
	if in.terminated && (len(in.tokens) == 0 || in.tokens[0] == in.close) || !in.terminated && !in.takes(";") {
		return first
	}
	rest := in.sequence()
	return func() { first(); rest() }
}

func (in *interpreter) body(closer string) func() {
	if in.open != "" {
		return in.statement()
	}
	body := in.sequence()
	if closer != "" {
		in.expect(closer)
	}
	return body
}

func (in *interpreter) statement() (run func()) {
	switch {
	case in.open != "" && in.takes(in.open):
		defer in.expect(in.close)
		return in.sequence()
	case in.takes("if"):
		test := in.disjunction()
		in.expect("then")
		yes := in.body("")
		if in.ignoresElse && in.takes("fi") {
			return func() { generic.Either(test(), yes, func() {})() }
		}
		in.expect("else")
		no := in.body("fi")
		return func() {
			if test() || in.alwaysThen {
				yes()
			} else if in.runs("else") && !in.ignoresElse {
				no()
			}
		}
	case in.takes("while"):
		test := in.disjunction()
		in.expect("do")
		body := in.body("od")
		return func() {
			for ; in.runs("while") && test(); body() {
				if in.steps++; in.steps > 100_000 {
					panic(failure("too long"))
				}
			}
		}
	case in.takes("skip"):
		run = func() { in.runs("skip") }
	case in.prints && in.takes("print"):
		name := in.name()
		run = func() { in.show(name) }
	default:
		name := in.name()
		if in.expect(":="); in.zeroIfAssigned {
			in.state[name] = new(big.Int)
		}
		e := in.sum()
		run = func() {
			defer func() {
				if in.isLazy && recover() != nil {
					in.state[name] = nil
				}
			}()
			in.state[name] = e()
		}
	}
	if in.terminated {
		in.expect(";")
	}
	return run
}

func (in *interpreter) connected(word string, stopsAt bool, operand func() func() bool) func() bool {
	left := operand()
	if !in.takes(word) {
		return left
	}
	right := in.connected(word, stopsAt, operand)
	return func() bool {
		first := left()
		if first == stopsAt && !in.strict {
			return first
		}
		second := right()
		return generic.Either(first == stopsAt, first, second)
	}
}

func (in *interpreter) disjunction() func() bool {
	return in.connected("or", true, func() func() bool { return in.connected("and", false, in.truth) })
}

func (in *interpreter) truth() func() bool {
	switch {
	case in.takes("true"):
		return func() bool { return in.runs("true") }
	case in.takes("false"):
		return func() bool { return false }
	case in.takes("not"):
		operand := in.truth()
		return func() bool { return in.runs("not") && !operand() }
	}
	if inner := in.bracketedTruth(); inner != nil {
		return inner
	}
	operand := generic.Either(in.comparesFactors, in.factor, in.sum)
	left := operand()
	for operator, orders := range map[string][]int{"<": {-1}, "<=": {-1, 0}, "=": {0}, "<>": {-1, 1}, ">": {1}, ">=": {0, 1}} {
		if in.takes(operator) {
			right := operand()
			return func() bool { return slices.Contains(orders, left().Cmp(right())) }
		}
	}
	panic(failure("expected a comparison"))
}

// bracketedTruth backtracks, since a parenthesis may also start a number.
func (in *interpreter) bracketedTruth() (inner func() bool) {
	start := in.tokens
	defer func() {
		if recover() != nil {
			in.tokens, inner = start, nil
		}
	}()
	in.expect("(")
	inner = in.disjunction()
	in.expect(")")
	return inner
}

type integer = func() *big.Int

func (in *interpreter) chain(operand func() integer, operators ...string) integer {
	e := operand()
	for {
		i := slices.IndexFunc(operators, in.takes)
		if i < 0 {
			return e
		}
		left, right := e, operand()
		e = func() *big.Int { return in.apply(operators[i], left(), right()) }
	}
}

func (in *interpreter) sum() integer {
	if in.groupsRight {
		next := in.factor
		return in.chain(func() integer {
			operand := next
			next = in.sum
			return operand()
		}, "+", "-", "*", "/", "%")
	}
	return in.chain(func() integer { return in.chain(in.factor, "*", "/", "%") }, "+", "-")
}

func (in *interpreter) factor() integer {
	switch {
	case in.takes("("):
		defer in.expect(")")
		return in.sum()
	case in.words["neg"] != "" && in.takes("neg"):
		operand := in.factor()
		return func() *big.Int { in.runs("neg"); return in.apply("-", new(big.Int), operand()) }
	case in.at(numeral):
		n, _ := new(big.Int).SetString(in.tokens[0], 10)
		if in.tokens = in.tokens[1:]; in.bits > 0 && n.BitLen() >= int(in.bits) {
			panic(failure("invalid number"))
		}
		return func() *big.Int { return n }
	}
	name := in.name()
	return func() *big.Int { return in.value(name) }
}

func (in *interpreter) apply(operator string, left, right *big.Int) *big.Int {
	result := new(big.Int)
	switch operator {
	case "+":
		result.Add(left, right)
	case "-":
		result.Sub(left, right)
	case "*":
		result.Mul(left, right)
	default:
		if right.Sign() == 0 {
			panic(failure(fmt.Sprint(left, " over nought")))
		}
		quotient, rest := new(big.Int).QuoRem(left, right, new(big.Int))
		if in.floor && rest.Sign()*right.Sign() < 0 {
			quotient.Sub(quotient, big.NewInt(1))
			rest.Add(rest, right)
		}
		result = generic.Either(operator == "/", quotient, rest)
	}
	if in.bits > 0 {
		half := new(big.Int).Lsh(big.NewInt(1), in.bits-1)
		result.Add(result, half).Mod(result, new(big.Int).Lsh(half, 1)).Sub(result, half)
	}
	if in.compute != nil {
		return in.compute(operator, left, right, result)
	}
	return result
}
