package notation

import (
	"slices"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/internal/rules/term"
	"github.com/semprop/semprop/internal/syntax/source"
)

func (r *reader) readInference(in inference) {
	words := fields(in.title)
	if len(words) == 0 {
		source.Fail(in.title.at, "a bar needs a name after it: that of a rule, `claim NAME`, `false claim NAME` or `program e`")
	}
	isFalse := len(words) > 1 && words[0].text == "false"
	if isFalse {
		words = words[1:]
	}
	switch keyword := words[0].text; {
	case keyword == "claim":
		r.readClaim(in, words, isFalse)
	case keyword == "program" && len(words) > 1 && !isFalse:
		r.readProgram(in, words[1:])
	case len(words) > 1 && closest(keyword, []string{"claim", "program"}) != "":
		source.Fail(words[0].at, "%s cannot start the name of a rule%s", quote(keyword), didYouMean(closest(keyword, []string{"claim", "program"})))
	case len(words) > 1 && words[1].text == "claim":
		source.Fail(words[0].at, "only `false` may come before `claim`")
	default:
		r.readRule(in)
	}
}

// register refuses a name that is taken.
func register(taken map[string]ast.Pos, what string, name piece, most int) {
	if earlier, found := taken[name.text]; found {
		source.Fail(name.at, "there is already a %s named %s, on line %d", what, name.text, earlier.Line)
	}
	if len(taken) == most {
		source.Fail(name.at, "the file has more %ss than the limit of %d", what, most)
	}
	taken[name.text] = name.at
}

func (r *reader) premises(s *scope, pieces []piece) (premises []*spec.Premise) {
	if len(pieces) > maxPremises {
		source.Fail(pieces[maxPremises].at, "there are more premises here than the limit of %d", maxPremises)
	}
	p := r.parsers[inRules]()
	for i, text := range pieces {
		var t *tree
		if failure := attempt(func() { t = p.read(anyPremise, &r.steps, text) }); failure != nil {
			p.checkSplit(pieces[i:])
			panic(failure)
		}
		premises = append(premises, s.premise(t))
	}
	return premises
}

// separate splits lines into premises. Where # starts no terminal, a comment may follow them.
func (r *reader) separate(lines []piece) (pieces []piece) {
	for _, line := range lines {
		if len(r.parsers[inRules]().spellings['#']) == 0 {
			line, _, _ = line.cut(" #")
		}
		pieces = append(pieces, columns(line)...)
	}
	return pieces
}

func (r *reader) readRule(in inference) {
	name := in.title
	if n := len(name.text); n > 2 && slices.Contains([]string{"()", "[]"}, name.text[:1]+name.text[n-1:]) && name.upTo(n-1).from(1).text != "" {
		name = name.upTo(n - 1).from(1)
	}
	register(r.ruleAt, "rule", name, maxRules)
	s := r.newScope()
	rule := &spec.Rule{At: in.bar, Name: name.text, Index: len(r.Rules), Premises: r.premises(s, r.separate(in.above))}
	rule.Conclusion = s.premise(r.readConclusion(in))
	rule.Variables = s.variables
	r.checkProgress(rule)

	f := newFlow(s, "rule "+rule.Name, rule.Premises)
	f.conclusion = rule.Conclusion
	f.match(inputsOf(rule.Conclusion)...)
	for _, p := range rule.Premises {
		f.premise(p)
	}
	f.compute(outputsOf(rule.Conclusion)...)
	j := rule.Conclusion.Judgement
	r.Rules, j.Rules = append(r.Rules, rule), append(j.Rules, rule)
}

func (r *reader) readConclusion(in inference) (t *tree) {
	p := r.parsers[inRules]()
	failure := attempt(func() { t = p.read(conclusion, &r.steps, in.below...) })
	if failure == nil {
		return t
	}
	switch first := p.split(in.below[0]); {
	case in.title.text == "program" && !p.accepts(conclusion, first):
		source.Fail(in.title.end(), "`program` needs the metavariable that is the program, as in `program e`")
	case len(r.Judgements) == 0:
		source.Fail(in.below[0].at, "a rule concludes a judgement, and the file declares none; add a line such as `judgement e ⇓ v   @out v`")
	case len(in.below) > 1 && p.accepts(conclusion, first):
		source.Fail(in.below[1].at, "a rule has one conclusion; put a blank line before the next rule, or write `claim %s` after the bar", in.title.text)
	case !p.accepts(conclusion, first) && p.accepts(anyPremise, first):
		source.Fail(in.below[0].at, "a rule concludes a declared judgement, and this is a built-in premise; write `claim %s` after the bar to test it", in.title.text)
	}
	panic(failure)
}

func (r *reader) readClaim(in inference, words []piece, isFalse bool) {
	if len(words) != 2 {
		source.Fail(words[0].at, "a claim has a name of one word, as in `claim type-safety`")
	}
	register(r.claimAt, "claim", words[1], maxClaims)
	s := r.newScope()
	c := &spec.Claim{At: in.bar, Name: words[1].text, False: isFalse, Premises: r.premises(s, r.separate(in.above))}
	rest := r.separate(in.below)
	if len(rest) > maxPremises {
		source.Fail(rest[maxPremises].at, "this conclusion has more lines than the limit of %d", maxPremises)
	}
	for more := true; more; {
		var lines []piece
		at := rest[0].at
		if lines, rest, more = cutAtWord(rest, "or"); len(lines) == 0 || more && len(rest) == 0 {
			source.Fail(at, "an `or` needs a conclusion on each side")
		}
		c.Alternatives = append(c.Alternatives, r.premises(s, lines))
	}
	c.Variables = s.variables
	newFlow(s, "claim "+c.Name, c.Premises).claim(c)
	r.Claims = append(r.Claims, c)
}

func (r *reader) readProgram(in inference, words []piece) {
	if r.Program != nil {
		source.Fail(in.title.at, "a file has one program, and there is one on line %d", r.Program.At.Line)
	}
	if len(words) > 1 {
		source.Fail(words[1].at, "a program is one metavariable, as in `program e`; give its parts a sort of their own, such as `c ::= ⟨ e , σ ⟩`")
	}
	s := r.newScope()
	v := s.variable(words[0].text, r.sortNamed(words[0]))
	program := &spec.Program{Claim: spec.Claim{At: in.bar, Name: "program", Generated: []*spec.Variable{v}, Premises: r.premises(s, r.separate(in.above))}}
	result := r.parsers[inRules]().read(anyTerm, &r.steps, in.below...)
	program.ResultSort = s.sortOf(result)
	program.Result = s.operands([]*tree{result}, []*term.Sort{program.ResultSort})[0]
	program.Variables = s.variables

	f := newFlow(s, "the program", program.Premises)
	f.isProgram = true
	f.assume(program.Generated)
	for _, p := range program.Premises {
		f.premise(p)
	}
	f.compute(program.Result)
	r.Program = program
}
