package probe

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/feature"
)

// This file finds the frame: what surrounds a program, and how its result comes out.
// Numbers in samples stay below 128, which every implementation and an exit status can hold.

const simplestValue = "103"

// simplest returns the least program with a result, and one whose result an echo of its text does not show.
func (p *prober) simplest() (least, confirming string) {
	switch {
	case feature.FamilyOf(p.lang) != feature.While:
		return p.number("40 + 63"), p.number("57 + 12")
	case feature.ConstantNames.In(p.lang):
		return "let x = 103", "let x = 57; let y = 103; let z = x"
	}
	return "x := 103", "x := 57; y := 103; z := x"
}

// tryLeast runs the least program. Where unset variables are errors, no assignment is put before it.
func (p *prober) tryLeast(d draft) trial {
	least, _ := p.simplest()
	if p.lang.HasGlobals() {
		d = d.with(items(set, "unset=error"))
	}
	return p.try(d, least)
}

func (p *prober) findFrame() error {
	plain := p.tryLeast(p.draft)
	switch {
	case plain.verdict == unwritable:
		return fmt.Errorf("the style %s cannot write the simplest program", p.Base)
	case plain.result.TimedOut:
		p.stop(process.PreflightError(plain.text, plain.result, "did not end. If it is only slow, raise --timeout"))
	case p.findEnding(plain.result):
		plain = p.tryLeast(p.draft)
	}
	search := func() bool { return p.adoptFirst(orNot(p.wrappers()...), unrefined) >= 0 }
	if p.lang.HasGlobals() {
		search = p.findLayout
	}
	// The second search runs nothing new. It comes last since it gives up the plainest sign of an error.
	if !search() {
		p.mayIgnoreStatus = true
	}
	if p.mayIgnoreStatus && !search() {
		return process.PreflightError(plain.text, plain.result, p.describe(plain))
	}
	p.hasWorked()
	p.usual = append(lines(p.tryLeast(p.draft).result), "")
	p.refusesSafely = !p.tryNonsense().result.Segfaulted()
	return nil
}

var (
	aboutEndings = regexp.MustCompile(`(?i)extension|ending|suffix|ends? (?:in|with)|must be|usage`)
	ending       = regexp.MustCompile(`(?:[\s'"*(]|\b(?:file|program|input|source)\w*)(\.[A-Za-z]\w*)\b`)
)

// findEnding takes the ending of files from a message that asks for one.
func (p *prober) findEnding(r process.Result) bool {
	for _, line := range lines(r) {
		if m := ending.FindStringSubmatch(line); m != nil && m[1] != p.lang.Ending() && aboutEndings.MatchString(line) {
			p.draft = p.draft.with(text(top, "ending", m[1]).because("it said: %s", abridged(line)))
			return true
		}
	}
	return false
}

// wrappers returns what may surround a program that has a value.
func (p *prober) wrappers() []draft {
	if feature.FamilyOf(p.lang) != feature.ML {
		return nil
	}
	printing := spellings("program", "print_int ($body)", "print_int ($body);;", "print ($body)")[:3]
	return slices.Concat(spellings("program", "$body;;", "$body;", "$body ;;", "$body.", "$body;;\nexit;;", "$body;;\n#quit;;")[:6], product(printing, []draft{items(without, "non-integer-result")}))
}

// confirms reports whether the longer program is right, with no complaint: a lexer may grumble and go on.
func (p *prober) confirms(d draft) bool {
	_, confirming := p.simplest()
	t := p.try(d, confirming)
	isEcho := strings.TrimSpace(t.result.Stdout) == strings.TrimSpace(t.text)
	return t.verdict == right && !isEcho && complaint(t.result, lines(p.tryLeast(d).result)) == ""
}

func unrefined(int) []draft { return orNot() }

// adoptFirst adopts the first frame whose results can be read, with the first of its
// refinements that runs a longer program. It returns the index of the frame, or -1.
func (p *prober) adoptFirst(frames []draft, refinements func(frame int) []draft) int {
	fitted := make([]draft, len(frames))
	i := p.first(len(frames), func(i int) bool {
		d := p.draft.with(frames[i].because("the simplest program runs when it is written so"))
		for _, reading := range p.readings(p.tryLeast(d)) {
			if p.tryLeast(d.with(reading)).verdict != right {
				continue
			}
			for _, refinement := range refinements(i) {
				fitted[i] = d.with(reading, refinement.because("a few assignments run when they are written so"))
				if p.confirms(fitted[i]) {
					return true
				}
			}
		}
		return false
	})
	if i >= 0 {
		p.draft = fitted[i]
	}
	return i
}

var (
	beforeValue  = regexp.MustCompile(`\b[xX]\b([^\w\n]*(?:\pL+[^\w\n]+)*)` + simplestValue + `\b`)
	aroundValue  = regexp.MustCompile(`^(.*?)\b` + simplestValue + `\b(.*)$`)
	varyingParts = regexp.MustCompile(`(?i)\b(?:int(?:eger)?|num(?:ber)?)\w*|\d+`)
)

// readings returns the [output] tables that may find the result in a run of the simplest program.
func (p *prober) readings(t trial) []draft {
	if t.verdict == unwritable {
		return nil
	}
	escape := strings.NewReplacer("$", "$$").Replace
	forms := orNot()
	for _, line := range slices.Backward(lines(process.Result{Stdout: t.result.Stdout})) {
		binding, value := beforeValue.FindStringSubmatch(line), aroundValue.FindStringSubmatch(line)
		var found []draft
		switch {
		case value == nil:
		case feature.ResultValue.In(p.lang):
			vary := func(part string) string { return varyingParts.ReplaceAllString(escape(part), "$$any") }
			found = append(found, text(output, "value", vary(value[1])+"${value}"+vary(value[2])))
		case binding != nil:
			found = append(found, text(output, "binding", "${name}"+escape(binding[1])+"${value}"))
		default:
			found = append(found, text(output, "binding", "$value"), text(output, "binding", escape(value[1])+"${value}"))
		}
		for _, form := range found {
			forms = append(forms, form.because("it printed: %s", line))
		}
		if len(found) > 0 {
			break
		}
	}
	if t.result.Exit == 0 {
		return forms
	}
	status := func(meaning process.Status) draft {
		return text(output, "status", string(meaning)).because("the simplest program, whose result is %s, gave %s", simplestValue, t.result.Ending())
	}
	result := status(process.StatusIsResult)
	if p.lang.HasGlobals() {
		result = result.with(showOne.because("an exit status holds one number"))
	}
	if !p.mayIgnoreStatus {
		return append(forms, result)
	}
	// A REPL with no way to quit may die, after its last answer, of the end of its input.
	ignored := status(process.StatusIgnored)
	for _, line := range lines(process.Result{Stderr: t.result.Stderr}) {
		ignored = ignored.with(items(ignoredTexts, escape(line)).because("it says so after the simplest program too"))
	}
	return product(forms, []draft{status(process.StatusIgnored), ignored})
}

var showOne = text(top, "show", "one")

// showChecksum makes the one number that can be seen depend on every variable, now that the operators are known.
func (p *prober) showChecksum() {
	if i := p.draft.index(top, "show"); i >= 0 && p.draft[i].value == showOne[0].value && p.has(ast.Add.Construct()) && !p.draft[i].isGiven {
		p.draft = p.draft.with(text(top, "show", "checksum").because("%s", p.draft[i].seen))
	}
}
