package claims

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/value"
)

var (
	refusalWords = regexp.MustCompile(`(?i)syntax|pars(?:e|ing)|\blex|expect(?:ed|ing)|token|unrecogni|unsupported|not (?:supported|implemented)|` +
		`(?:unknown|illegal|invalid|bad) (?:\w+ )?(?:char|expr|statement|operator|symbol|name|identifier|input)|already|duplicate|redecl|redefin`)
	typeWords = regexp.MustCompile(`(?i)\bhas type\b|\btype.error\b`)
	errorWord = regexp.MustCompile(`(?i)\b(?:error|exception|fatal)\b`)
	letters   = regexp.MustCompile(`^[a-z]+$`)
)

func outputLines(r process.Result) []string { return strings.Split(r.Stderr+"\n"+r.Stdout, "\n") }

// output returns what the run printed, less what a right one prints too.
func (w *wrongRun) output() string {
	return strings.Join(slices.DeleteFunc(outputLines(w.run), func(line string) bool { return slices.Contains(w.usual, line) }), "\n")
}

// styleAdvice says what a style might say, for a run that looks like a refusal or whose output was not understood.
func (w *wrongRun) styleAdvice(original *wrongRun) string {
	if w.Style.Text(w.of) != w.text && w.spelling == 0 {
		return "It is right on this program in another spelling or spacing, so it misreads the text."
	}
	if renamed, odd := w.programs().WithPlainNames(w.of); len(odd) > 0 && w.try(renamed).Held() {
		detail := "digit-in-name"
		if letters.MatchString(string(odd[0])) {
			detail = "long-name"
		}
		return fmt.Sprintf("It is right if %s has another name. If its language has no such names, put %s in its style.", odd[0], without(detail))
	}
	if advice := w.scriptAdvice(); advice != "" {
		return advice
	}
	if w.fault != process.Hang && !typeWords.MatchString(w.output()) && refusalWords.MatchString(w.output()) && refusalWords.MatchString(original.output()) {
		if lacking := w.refused(); len(lacking) > 0 {
			return fmt.Sprintf("It seems to refuse every program with %s. If its language lacks %s, put %s in its style. "+
				"If it is only spelled otherwise, semprop probe may find out how.", strings.Join(lacking, ", or with "), lacking[0], without(lacking[0]))
		}
		return "It seems not to read this program. If its language is not meant to have it, semprop probe may find a style that fits."
	}
	switch word := errorWord.FindString(w.output()); {
	case w.fault == process.MissingError && word != "" && strings.Contains(original.output(), word):
		return fmt.Sprintf("If what it printed is how it shows an error, put error = [%q] under [output] in its style.", word)
	case w.fault == process.Unreadable && word == "" && strings.TrimSpace(w.run.Stdout) != "":
		return "If what it printed is the result, say how to read that under [output] in its style."
	}
	return ""
}

// scriptAdvice is styleAdvice for a script whose integers run together, or that is refused as it is printed.
func (w *wrongRun) scriptAdvice() string {
	if output := w.reference(w.of, w.budget).Typical().Output; len(output) > 1 &&
		slices.Contains(strings.Fields(w.run.Stdout), strings.ReplaceAll(output.String(), " ", "")) {
		return "It prints nothing between one integer and the next. Make print, under [spelling] in its style, write a line break too."
	}
	if w.fault != process.ExtraError && w.fault != process.Unreadable {
		return ""
	}
	for name, rewriting := range w.Style.Rewritings {
		other, conformance := *w, *w.Conformance
		other.Conformance, conformance.Style = &conformance, rewriting
		if other.texts(timedCase{Case: w.of, Spelling: w.spelling})[0].text != w.text && other.try(w.of).Held() {
			return fmt.Sprintf("It is right when this is printed without %s. If its language lacks that, put %s in its style.", name, without(name))
		}
	}
	return ""
}

func without(name string) string {
	if _, err := ast.ParseConstruct(name); err != nil {
		return fmt.Sprintf("version = 2 and without = [%q]", name)
	}
	return fmt.Sprintf("without = [%q]", name)
}

// refused returns the names, in a style, of what the case has and the implementation is right on in no other program. The rarest is first.
func (w *wrongRun) refused() []string {
	const enough = 6
	suspects, having := w.Style.FormsIn(w.of), map[string][]gen.Case{}
	for _, c := range w.smallCases() {
		// A refusal passes for a run-time error.
		if w.reference(c, w.budget).Typical().Kind == value.Normal {
			for _, name := range w.Style.FormsIn(c) {
				having[name] = append(having[name], c)
			}
		}
	}
	suspects = slices.DeleteFunc(suspects, func(name string) bool {
		others := having[name]
		slices.SortStableFunc(others, func(a, b gen.Case) int { return ast.Size(a.Program.Body) - ast.Size(b.Program.Body) })
		return len(others) == 0 || slices.ContainsFunc(others[:min(len(others), enough)], func(c gen.Case) bool { return w.try(c).Held() })
	})
	slices.SortStableFunc(suspects, func(a, b string) int { return len(having[a]) - len(having[b]) })
	return suspects
}
