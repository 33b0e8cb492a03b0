package notation

import (
	"strings"
	"unicode/utf8"
)

// closest returns the candidate that a word is most likely a slip for, or "".
func closest(word string, candidates []string) (best string) {
	length := utf8.RuneCountInString(word)
	least := min((length+1)/3, 2) + 1
	for _, candidate := range candidates {
		if candidate == word || max(len(word), len(candidate)) > 100 {
			continue
		}
		if d := distance([]rune(strings.ToLower(word)), []rune(strings.ToLower(candidate))); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps that turn a into b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = min(d[i-1][j], d[i][j-1], d[i-1][j-1]) + 1
			if a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}

func didYouMean(word string) string {
	if word == "" {
		return ""
	}
	return "; did you mean " + quote(word) + "?"
}

func quoted(words []string) []string {
	all := make([]string, len(words))
	for i, word := range words {
		all[i] = quote(word)
	}
	return all
}

// oneOf lists some choices, or the first of many.
func oneOf(choices []string) string {
	const most = 10
	switch n := len(choices); {
	case n > most:
		return strings.Join(choices[:most], ", ") + " or another"
	case n > 1:
		return strings.Join(choices[:n-1], ", ") + " or " + choices[n-1]
	}
	return strings.Join(choices, "")
}

// lookAlikes are spellings that are easily typed, or pasted, for one another.
var lookAlikes = [][]string{
	{"→", "⟶", "->", "-->", "⇾", "➝", "↦", "⟼", "|->", "⇒", "⟹", "=>", "==>", "⇝", "~>"},
	{"→*", "⟶*", "->*", "-->*", "↠", "→∗", "⟶∗"},
	{"⊢", "|-", "├", "⊦", "⊨", "|="},
	{"⇓", "↓", "⤋", "=>", "==>"},
	{"⟨", "<", "\u2329", "\u3008", "‹"},
	{"⟩", ">", "\u232a", "\u3009", "›"},
	{"-", "−", "–", "—"},
	{"*", "∗", "×", "·", "⋆"},
	{"|", "∣", "│"},
	{":", "∶", "："},
	{":=", "≔", "←", "<-"},
	{"=", "==", "≡"},
	{"≠", "!=", "<>", "/=", "=/="},
	{"≤", "<=", "⩽", "=<"},
	{"≥", ">=", "⩾"},
	{"∈", "ϵ", "∊", "ε"},
	{"{}", "∅"},
	{"hole", "[]", "[·]", "[.]", "•"},
	{";", "\u037e"},
	{"∧", "&&", "/\\", "and"},
	{"∨", "||", "\\/", "or"},
	{"¬", "!", "~", "not"},
	{"λ", "\\", "𝜆", "lambda"},
	{"μ", "µ", "mu"},
	{"σ", "𝜎", "sigma"},
	{"Γ", "Г", "Gamma"},
	{"Δ", "∆", "Delta"},
	{"Σ", "∑", "Sigma"},
	{"τ", "𝜏", "tau"},
	{"ρ", "𝜌", "rho"},
	{"v", "ν"}, {"e", "е"}, {"a", "а"}, {"c", "с"}, {"x", "х"}, {"T", "Τ", "Т"}, {"E", "Ε", "Е"},
}
