package while

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/semprop/semprop/internal/syntax/source"
)

// inName admits subscripts, as in x₀ and vₘₐₓ, but no other character that on paper would be an operation.
func inName(r rune) bool {
	return isLetter(r) || isLoweredLetter(r) || unicode.IsDigit(r) || '₀' <= r && r <= '₉' || r == '_' || r == '\''
}

func isLetter(r rune) bool { return unicode.IsLetter(r) && !isScriptLetter(r) }

// isScriptLetter reports whether r is a raised or lowered letter, as in 2ⁿ and aᵢ.
func isScriptLetter(r rune) bool {
	return r >= utf8.RuneSelf && (r == 'ª' || r == 'º' || unicode.Is(unicode.Lm, r) && !norm.NFKC.IsNormalString(string(r)))
}

func isLoweredLetter(r rune) bool {
	return 'ₐ' <= r && r <= 'ₜ' || 'ᵢ' <= r && r <= 'ᵪ' || r == 'ⱼ'
}

func isSuperscriptDigit(r rune) bool { return strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹", r) }

// Cyrillic and Greek letters, and primes, each above the ASCII character that it looks like.
var lookAlikes, lookedLike = []rune("аеіјорѕсухАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧʹʼ"),
	"aeijopscyxABEKMHOPCTXoABEZHIKMNOPTYX''"

// skeleton returns a text that two names share if a reader would take them for one, as x₁ and x1, or 𝑥 and x.
func skeleton(name string) string {
	return strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf {
			return r
		} else if i := slices.Index(lookAlikes, r); i >= 0 {
			return rune(lookedLike[i])
		}
		return r
	}, norm.NFKC.String(name))
}

// misleads refuses a name in a triple, where it could lead to a proof of something else. A mere run gets a warning.
func (p *parser) misleads(name token, format string, args ...any) {
	if p.inTriple {
		source.Fail(name.at, format, args...)
	}
	p.warnf(name.at, format, args...)
}

// noteName objects to a second spelling of a name, which would silently be another variable.
func (p *parser) noteName(t token) {
	key := skeleton(t.text)
	if first, seen := p.spellings[key]; !seen {
		if p.spellings[key] = t; strings.ContainsFunc(t.text, isLoweredLetter) {
			p.subscripted = append(p.subscripted, t)
		}
	} else if first.text != t.text {
		p.misleads(t, "%+q looks like %+q at %s, but is another name: spell them alike, or clearly apart", t.text, first.text, first.at.Place())
	}
}

// checkSubscripts objects to aᵢ in a text that has the variable i, since it would not change when i does.
func (p *parser) checkSubscripts() {
	isNoVariable := func(r rune) bool { return isLoweredLetter(r) && p.spellings[skeleton(string(r))].text == "" }
	for _, t := range p.subscripted {
		if !strings.ContainsFunc(t.text, isNoVariable) {
			advice := "but there are no arrays"
			if p.inTriple {
				advice = `so write it as in "a[i]"`
			}
			p.misleads(t, "%s looks like an element of an array, since its subscript names variables, %s", t, advice)
		}
	}
}
