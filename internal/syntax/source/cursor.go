package source

import "github.com/semprop/semprop/ast"

// Cursor is a lexer's place in a text. A copy of one looks ahead without moving the original.
type Cursor struct {
	Rest string
	At   ast.Pos
}

// Start returns the place at the start of a text.
func Start(text string) Cursor { return Cursor{text, ast.Pos{Line: 1, Column: 1}} }

// Take consumes so many bytes.
func (c *Cursor) Take(size int) string {
	text := c.Rest[:size]
	c.Rest = c.Rest[size:]
	for _, r := range text {
		if c.At.Column++; r == '\n' {
			c.At = ast.Pos{Line: c.At.Line + 1, Column: 1}
		}
	}
	return text
}

// TakeWhile consumes characters for as long as they belong.
func (c *Cursor) TakeWhile(belongs func(rune) bool) string {
	for i, r := range c.Rest {
		if !belongs(r) {
			return c.Take(i)
		}
	}
	return c.Take(len(c.Rest))
}

// SkipLine consumes what is left of a line, but not its line feed.
func (c *Cursor) SkipLine() { c.TakeWhile(func(r rune) bool { return r != '\n' }) }

// SkipComment consumes the comment that opens here with two characters. It reports false if that is never closed.
func (c *Cursor) SkipComment(closer string, nests bool) bool {
	opener, depth := c.Rest[:2], 1
	for i := 2; i+2 <= len(c.Rest); i++ {
		switch pair := c.Rest[i : i+2]; {
		case pair == closer && depth == 1:
			c.Take(i + 2)
			return true
		case pair == closer:
			depth, i = depth-1, i+1
		case pair == opener && nests:
			depth, i = depth+1, i+1
		}
	}
	return false
}

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// InWord reports whether r can be part of a name or a number in C.
func InWord(r rune) bool { return r == '_' || IsDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'z' }
