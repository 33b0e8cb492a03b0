// Package layout writes the lines and the indentation of a printed program.
package layout

// maxIndent keeps the text of a deeply nested program linear in its size.
const maxIndent = 40

// Page is a program's text as it is being printed.
type Page struct {
	Text []byte
	// Flat keeps the text on one line.
	Flat bool
	// Indent is how many times Step starts each new line.
	Indent int
	Step   string
	// LineStart is where in Text the last line starts.
	LineStart int
}

func (p *Page) String() string { return string(p.Text) }

// Write adds texts that have no line break.
func (p *Page) Write(texts ...string) {
	for _, text := range texts {
		p.Text = append(p.Text, text...)
	}
}

// Gap starts a line, or writes a space if the page is flat.
func (p *Page) Gap() {
	if p.Flat {
		p.Write(" ")
		return
	}
	p.Write("\n")
	p.LineStart = len(p.Text)
	for range min(p.Indent, maxIndent) {
		p.Write(p.Step)
	}
}

// List writes items between brackets, with commas between them.
func List[T any](p *Page, open string, items []T, write func(T), closer string) {
	p.Write(open)
	for i, item := range items {
		if i > 0 {
			p.Write(", ")
		}
		write(item)
	}
	p.Write(closer)
}
