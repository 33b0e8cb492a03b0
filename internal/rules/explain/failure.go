package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/render/tracefmt"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/notation"
	"github.com/semprop/semprop/internal/rules/spec"
)

// An explanation has at most this many lines. A proof inside it has at most this many, if it is shown at all.
const maxLines, maxProofLines = 40, 8

// Why says what fails and why, with the reasons for each line indented below it.
func Why(l *notation.Language, f *derive.Failure) string {
	w := writer{Language: l}
	w.failure(0, Failed(l, f)+" fails", f)
	return w.text()
}

// Reason is Why for a reader who has just been told what fails. It is empty if there is no more to say.
func Reason(l *notation.Language, f *derive.Failure) string {
	w := writer{Language: l}
	w.failure(0, "", f)
	return w.text()
}

func (w *writer) text() string {
	if cut := len(w.lines) - maxLines; cut > 1 {
		// The cause is at the end of the innermost attempt, so it is the middle that goes.
		w.lines = slices.Replace(w.lines, maxLines/2, maxLines/2+cut, "… "+english.Plural(cut, "more line"))
	}
	return strings.Join(w.lines, "\n")
}

// Failed returns the premise that fails, with the terms that it was tried on.
func Failed(l *notation.Language, f *derive.Failure) string {
	p := *f.Premise
	if p.Judgement != nil {
		p.Args = slices.Clone(p.Args)
		for i, t := range abridgeAll(f.Values) {
			if t != nil {
				p.Args[i] = literal(t)
			} else {
				p.Args[i] = workedOut(p.Args[i], f.Env)
			}
		}
	}
	return l.PrintPremise(&p, abridgeAll(f.Env))
}

type writer struct {
	*notation.Language
	lines []string
}

func (w *writer) line(depth int, format string, args ...any) {
	w.lines = append(w.lines, strings.Repeat("  ", depth)+fmt.Sprintf(format, args...))
}

// failure writes the start of a sentence, which says what fails, and then why.
func (w *writer) failure(depth int, start string, f *derive.Failure) {
	reason := w.reason(f)
	if start != "" && reason != "" {
		start += ": "
	}
	if start+reason != "" {
		w.line(depth, "%s%s", start, reason)
		depth++
	}
	w.attempts(depth, f.Attempts)
	if f.Stuck == nil {
		w.proofs(depth, f.Instead)
		return
	}
	if len(f.Instead[0].Premises()) > 0 {
		w.proofs(depth, f.Instead)
		w.failure(depth, "no step follows "+Term(w.Language, f.Stuck.Values[f.Premise.Judgement.Inputs[0]]), f.Stuck)
		return
	}
	w.attempts(depth, f.Stuck.Attempts)
}

// reason returns what can be said of a failure on its own line.
func (w *writer) reason(f *derive.Failure) string {
	switch p := f.Premise; {
	case f.Undefined != nil:
		return w.undefined(f.Undefined)
	case p.Judgement == nil:
		return w.condition(f)
	case w.outsideItsSort(f) != "":
		return w.outsideItsSort(f)
	case p.Negated:
		return "there is a derivation"
	case f.Endless:
		return "the steps go round in a cycle, and never get there"
	case p.Kind == spec.Steps && len(f.Instead[0].Premises()) > 0:
		return "the steps end elsewhere"
	case p.Kind == spec.Steps && len(f.Stuck.Attempts) > 0:
		return "there is no first step"
	case p.Kind == spec.Steps:
		return "no rule matches, so there is no first step"
	case len(f.Instead) > 0:
		return "the rules give instead"
	case len(f.Attempts) == 0 && !f.Repeated:
		return "no rule matches"
	}
	return ""
}

func (w *writer) attempts(depth int, attempts []derive.Attempt) {
	for _, a := range attempts {
		switch f := a.Failure; {
		case f.Premise != a.Rule.Conclusion:
			w.failure(depth, fmt.Sprintf("rule %s needs %s, which fails", a.Rule.Name, Failed(w.Language, f)), f)
		case f.Undefined != nil:
			w.line(depth, "rule %s matches, but %s", a.Rule.Name, w.undefined(f.Undefined))
		default:
			w.line(depth, "rule %s matches, but %s", a.Rule.Name, w.outsideItsSort(f))
		}
	}
}

// proofs shows a derivation whole if it is short and the only one, and otherwise the last line of each.
func (w *writer) proofs(depth int, proofs []*derive.Proof) {
	for _, p := range proofs {
		switch t := Trace(w.Language, p, maxProofLines); {
		case len(proofs) == 1 && !t.Cut && len(p.Premises()) > 0:
			for line := range strings.SplitSeq(strings.TrimSuffix(tracefmt.Text(t), "\n"), "\n") {
				w.line(depth, "%s", line)
			}
		case isSequence(p):
			w.line(depth, "%s, in %s", Proved(w.Language, p), english.Plural(len(p.Premises()), "step"))
		default:
			w.line(depth, "%s, by rule %s", Proved(w.Language, p), p.Rule.Name)
		}
	}
}

func (w *writer) outsideItsSort(f *derive.Failure) string {
	for i, t := range f.Values {
		if sort := f.Premise.Judgement.Places[i]; t != nil && !sort.Has(t) {
			return fmt.Sprintf("%s is not of the sort %s", Term(w.Language, t), sort)
		}
	}
	return ""
}

// condition says what the sides of a comparison came to, where the line itself does not show it.
func (w *writer) condition(f *derive.Failure) string {
	p, env := f.Premise, abridgeAll(f.Env)
	var facts []string
	for i, t := range f.Values {
		worked := workedOut(p.Args[i], f.Env)
		if t != nil {
			worked = literal(abridge(t, new(maxNodes)))
		}
		if written, computed := w.PrintExpr(p.Args[i], env), w.PrintExpr(worked, env); written != computed {
			facts = append(facts, written+" is "+computed)
		}
	}
	if p.Kind == spec.Equal {
		if pattern := p.Args[1-p.Known]; pattern.Kind == spec.Meta && f.Env[pattern.Variable.Slot] == nil {
			facts = append(facts, fmt.Sprintf("%s is not of the sort %s", Term(w.Language, f.Values[p.Known]), pattern.Variable.Sort))
		}
	}
	return strings.Join(facts, ", and ")
}

func (w *writer) undefined(u *derive.Undefined) string {
	e, args := *u.Expr, abridgeAll(u.Args)
	e.Args = nil
	for _, t := range args {
		e.Args = append(e.Args, literal(t))
	}
	switch text := w.PrintExpr(&e, nil); e.Kind {
	case spec.Call:
		return "no equation gives " + text + " a value of the sort " + e.Function.Result.String()
	case spec.Lookup:
		return w.Print(args[0]) + " has no key " + w.Print(args[1])
	case spec.Arithmetic:
		return text + " divides by zero"
	default:
		return text + " is not a term of the grammar"
	}
}
