package notation

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/semprop/semprop/internal/rules/term"
)

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isAlphanumeric(b byte) bool { return isDigit(b) || 'a' <= b|0x20 && b|0x20 <= 'z' }

func isPrime(r rune) bool { return strings.ContainsRune("'′″‴’", r) }

// isSuffix reports whether r is a digit, a subscript or a prime.
func isSuffix(r rune) bool {
	return '0' <= r && r <= '9' || '₀' <= r && r <= '₉' || 'ₐ' <= r && r <= 'ₜ' || 'ᵢ' <= r && r <= 'ᵪ' || r == 'ⱼ' || isPrime(r)
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}

// canEnd reports whether a token may end after so many bytes: a run of ASCII letters and digits is never split.
func canEnd(text string, size int) bool {
	return size == len(text) || !isAlphanumeric(text[size-1]) || !isAlphanumeric(text[size])
}

// wordLength returns the length of the run of ASCII letters and digits that starts a text.
func wordLength(text string) (size int) {
	for size < len(text) && isAlphanumeric(text[size]) {
		size++
	}
	return size
}

func numberLength(text string) (size int) {
	for size < len(text) && isDigit(text[size]) {
		size++
	}
	if size == 0 || !canEnd(text, size) {
		return 0
	}
	return size
}

// suffixLength measures what may follow the letter of a metavariable. The _ of e_1 is part of it.
func suffixLength(text string) int {
	for i, r := range text {
		if !isSuffix(r) && (r != '_' || numberLength(text[i+1:]) == 0) {
			return i
		}
	}
	return len(text)
}

// metavariableAt returns the sort and the length of the longest metavariable that starts a text.
func (l *Language) metavariableAt(text string) (sort *term.Sort, size int) {
	if text == "" {
		return nil, 0
	}
	for _, letter := range l.lettersFrom[text[0]] {
		if rest, found := strings.CutPrefix(text, letter); found {
			if length := len(letter) + suffixLength(rest); length > size && canEnd(text, length) {
				sort, size = l.letters[letter], length
			}
		}
	}
	return sort, size
}

// sortOfMetavariable returns nil if the word is not one.
func (l *Language) sortOfMetavariable(word string) *term.Sort {
	if s, size := l.metavariableAt(word); size == len(word) {
		return s
	}
	return nil
}

// ownerOfName returns the sort that a name is of where several could stand, or nil for the first of them.
func (l *Language) ownerOfName(name string) *term.Sort {
	if s := l.sortOfMetavariable(name); s != nil {
		return s
	}
	return l.firstNames[name]
}

// reserves reports whether a word cannot be a name.
func (l *Language) reserves(word string) bool {
	return l.terminals[word] || word == "hole" && len(l.sortsOf[term.Context]) > 0
}

// startsTerminal reports whether a text starts with a terminal of the grammar.
func (l *Language) startsTerminal(text string) bool {
	for _, terminal := range l.terminalsFrom[text[0]] {
		if strings.HasPrefix(text, terminal) && canEnd(text, len(terminal)) {
			return true
		}
	}
	return false
}

// ascription opens "(@s t)", which says that t is of the sort s. If @ starts a terminal, § stands for it.
func (l *Language) ascription(s *term.Sort) string {
	if len(l.terminalsFrom['@']) > 0 {
		return "(§" + s.String()
	}
	return "(@" + s.String()
}

// numbering opens "(@s.2 t)", which says that t is of the second production of s.
func (l *Language) numbering(p *term.Production) string {
	return l.ascription(p.Sort) + "." + strconv.Itoa(slices.Index(p.Sort.Productions, p)+1)
}
