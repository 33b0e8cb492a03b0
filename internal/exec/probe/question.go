package probe

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/generic"
)

// A question asks whether an implementation has something, and how it is written.
type question struct {
	// about names the thing in comments. If it is empty, the sample that failed does.
	about string
	// lead goes before a sample in a comment, where only a part of that is shown.
	lead string
	// samples must all be right. Those that the style cannot write are left out, and if that is all, otherwise is used.
	samples, otherwise []string
	// options are tried in order, after the draft as it is.
	options []draft
	// rare options come last, and count only if they are right: "//" may well start a comment.
	rare []draft
	// lacks goes under "without" if every option is refused.
	lacks []string
	// operator, if not empty, is the form whose symbol is in question.
	operator string
	// unreached are samples that have the thing and do not run it.
	unreached []string
	// isConvention says that the draft as it is has the only right meaning, so options serve only if it is refused.
	isConvention bool
}

// samplesFor returns the samples of q that a draft can write. Where it can, it keeps
// clear of what is known to be faulty, which would take the blame from what q is about.
func (p *prober) samplesFor(d draft, q question) []string {
	for _, samples := range [][]string{q.samples, q.otherwise} {
		var writable, sound []string
		for _, sample := range samples {
			if _, c, ok := p.write(d, sample); ok {
				if writable = append(writable, sample); !d.blames(c.Program) {
					sound = append(sound, sample)
				}
			}
		}
		if len(writable) > 0 {
			return generic.Either(len(sound) > 0, sound, writable)
		}
	}
	return nil
}

func (d draft) isFaulty(c ast.Construct) bool {
	return slices.ContainsFunc(d, func(e entry) bool { return e.faulty.Has(c) })
}

func (d draft) blames(p *ast.Program) bool {
	for n := range ast.All(p.Body) {
		number, isNumber := n.(*ast.Number)
		if d.isFaulty(ast.ConstructOf(n)) || isNumber && number.Value.Sign() < 0 && d.isFaulty(ast.NegativeNumber) {
			return true
		}
	}
	return false
}

// worst runs the samples of q until one is not right, and returns the last trial.
func (p *prober) worst(d draft, q question) (t trial) {
	for _, sample := range p.samplesFor(d, q) {
		if t = p.try(d, sample); t.verdict != right {
			break
		}
	}
	return t
}

// firstRight returns the index of the first option under which all the samples of q are right, or -1.
func (p *prober) firstRight(q question, options []draft) int {
	return p.first(len(options), func(i int) bool { return p.worst(p.draft.with(options[i]), q).verdict == right })
}

// ask returns the lines that answer a question.
func (p *prober) ask(q question) draft {
	asItIs := p.worst(p.draft, q)
	switch asItIs.verdict {
	case right:
		return nil
	case unwritable:
		return p.untried(q)
	}
	q.about = cmp.Or(q.about, asItIs.shown())
	if asItIs.verdict == wrong && q.isConvention && !p.draft.blames(asItIs.program) {
		return remark(`%s %s. That is left for check to show; if it is meant, write parentheses = "all".`, q.about, p.describe(asItIs))
	}
	options := slices.Concat(q.options, q.rare)
	if i := p.firstRight(q, options); i >= 0 {
		return options[i].because("%s %s, and was right with this", q.about, p.describe(asItIs))
	}
	for _, option := range slices.Concat([]draft{nil}, q.options) {
		if d := p.draft.with(option); p.accepts(d, q) {
			t := p.worst(d, q)
			fault := remark("%s is accepted, but %s. That is left for check to show.", q.lead+t.shown(), p.describe(t))
			if construct, err := ast.ParseConstruct(q.operator); err == nil {
				fault[0].faulty, fault[0].fails = fault[0].faulty.With(construct), t.verdict == refused
			}
			return option.because("accepted, though not right").with(generic.Either(p.draft.blames(t.program), nil, fault))
		}
	}
	asItIs.verdict = refused // it may have been passed over in silence
	// A construct that only gives wrong answers does not account for an error message.
	complains := complaint(asItIs.result, p.usual) != ""
	failing := slices.DeleteFunc(slices.Clone(p.draft), func(e entry) bool { return complains && !e.fails })
	if failing.blames(asItIs.program) {
		return nil
	} else if len(q.lacks) == 0 {
		return remark("%s %s. No line of a style avoids that.", q.about, p.describe(asItIs))
	}
	return p.lacking(q.lacks).because("%s %s", q.about, p.describe(asItIs))
}

// untried switches off the constructs that no sample can show, since what they need is off.
func (p *prober) untried(q question) draft {
	constructs := slices.DeleteFunc(slices.Clone(q.lacks), func(name string) bool {
		_, err := ast.ParseConstruct(name)
		return err != nil || p.isDetail(name)
	})
	return p.lacking(constructs).because("it cannot be tried without something else in this list")
}

// lacking returns entries for those of some names that the language has, and that the draft has not switched off.
func (p *prober) lacking(names []string) draft {
	var off []string
	if s, err := p.style(p.draft); err == nil {
		off = s.Untested(p.lang)
	}
	return items(without, slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		construct, err := ast.ParseConstruct(name)
		return slices.Contains(off, name) || !p.isDetail(name) && (err != nil || !p.lang.Has(construct))
	})...)
}

func (p *prober) isDetail(name string) bool {
	return slices.ContainsFunc(p.details, func(d style.Detail) bool { return d.Name == name })
}

// accepts reports whether the implementation takes the samples of q, although some are not right.
// That is a fault to find, and no reason to switch anything off.
func (p *prober) accepts(d draft, q question) bool {
	if p.worst(d, q).verdict == refused && q.unreached != nil {
		// An error that shows only when the operator runs is not the parser's.
		q.samples, q.otherwise = q.unreached, nil
	}
	samples := p.samplesFor(d, q)
	// What a symbol that no language has does just as well is not understood, but ignored.
	control, isIgnored := d.with(p.nonsense(d, q.operator)), q.operator != ""
	for _, sample := range samples {
		t := p.try(d, sample)
		if t.verdict <= refused {
			return false
		}
		if isIgnored {
			other := p.try(control, sample)
			isIgnored = other.verdict == t.verdict && other.got.Equal(t.got)
		}
	}
	return len(samples) > 0 && !isIgnored
}

var (
	firstWord   = regexp.MustCompile(`(^|[^$\w])\pL+`)
	firstSymbol = regexp.MustCompile(`[^\s()\w$]`)
)

// nonsense spells a form with its first word replaced, or if it has none, its first symbol.
func (p *prober) nonsense(d draft, form string) draft {
	template := p.spelled(d, form)
	if at := firstWord.FindStringSubmatchIndex(template); at != nil {
		return spell(form, template[:at[3]]+"qqq"+template[at[1]:])
	}
	if at := firstSymbol.FindStringIndex(template); at != nil {
		return spell(form, template[:at[0]]+"@"+template[at[1]:])
	}
	return nil
}

// spellings returns an option for each template of a form, and then for each in capitals.
func spellings(form string, templates ...string) (options []draft) {
	for _, template := range inBothCases(templates) {
		options = append(options, spell(form, template))
	}
	return options
}

var word = regexp.MustCompile(`[$%]\{?\w+|\\n|[a-z]+`)

func capitals(template string) string {
	return word.ReplaceAllStringFunc(template, func(w string) string { return generic.Either(w[0] >= 'a', strings.ToUpper(w), w) })
}

func inBothCases(templates []string) []string {
	both := slices.Clone(templates)
	for _, template := range templates {
		if upper := capitals(template); !slices.Contains(both, upper) {
			both = append(both, upper)
		}
	}
	return both
}

// product returns every way to take an option from each list. The last list varies fastest.
func product(lists ...[]draft) []draft {
	all := []draft{nil}
	for _, list := range lists {
		var longer []draft
		for _, start := range all {
			for _, option := range list {
				longer = append(longer, start.with(option))
			}
		}
		all = longer
	}
	return all
}

// orNot returns the options of leaving a draft as it is, and of each change.
func orNot(changes ...draft) []draft { return slices.Concat([]draft{nil}, changes) }

// detail returns the question of whether something is refused.
func detail(name, about string, samples ...string) question {
	return question{about: about, samples: samples, lacks: strings.Fields(name)}
}
