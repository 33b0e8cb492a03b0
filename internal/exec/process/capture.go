package process

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/semprop/semprop/internal/syntax/source"
)

// maxOutput is how much of the end of a stream is kept at least, in bytes.
const maxOutput = 4 << 20

// A capture keeps the end of a stream, where the answer is.
type capture struct {
	mu   sync.Mutex
	data []byte
	// searched is how much of data is known to hold no line break.
	searched int
	grew     chan struct{}
}

func newCapture() *capture { return &capture{grew: make(chan struct{}, 1)} }

// drain reads until the stream ends or is closed, which comes to the same.
func (c *capture) drain(r io.Reader) { _, _ = io.Copy(c, r) }

func (c *capture) Write(more []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.data = append(c.data, more...); len(c.data) > 2*maxOutput {
		// An even number of bytes goes, which keeps UTF-16 in step.
		c.data, c.searched = c.data[:copy(c.data, c.data[maxOutput:])], 0
	}
	select {
	case c.grew <- struct{}{}:
	default:
	}
	return len(more), nil
}

// take removes and returns all that is held.
func (c *capture) take() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	data := c.data
	c.data, c.searched = nil, 0
	return decode(data)
}

// takeLine removes and returns the first line, if it is whole.
func (c *capture) takeLine() (string, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	i := bytes.IndexByte(c.data[c.searched:], '\n')
	if i < 0 {
		c.searched = len(c.data)
		return "", false
	}
	line := c.data[:c.searched+i+1]
	c.data, c.searched = c.data[len(line):], 0
	return decode(line), true
}

var colour = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]`)

// decode reads output as a source file is read, and drops a terminal's colours.
func decode(data []byte) string {
	text, err := source.Decode(data)
	if err != nil {
		text = strings.ToValidUTF8(string(data), "\ufffd")
	}
	if strings.Contains(text, "\x1b") {
		return colour.ReplaceAllString(text, "")
	}
	return text
}

// Abridge returns as much of some output as a report shows: its start and its end.
func Abridge(output string) string {
	const lines, width = 10, 300
	all := strings.Split(strings.TrimRight(output, "\n"), "\n")
	if len(all) > 2*lines+1 {
		all = append(append(all[:lines:lines], "..."), all[len(all)-lines:]...)
	}
	for i, line := range all {
		if len(line) > 2*width {
			line = strings.ToValidUTF8(line[:width]+" ... "+line[len(line)-width:], "")
		}
		all[i] = source.Escape(line)
	}
	return strings.Join(all, "\n")
}
