package process

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/semprop/semprop/internal/render/english"
)

// Protocol is how a long-lived implementation is spoken to: a line for each
// program, which it answers with a line.
type Protocol struct {
	// JSON makes a line {"program": "..."}. Otherwise it is the text, with spaces for line breaks.
	JSON bool
	// Handshake is a program that each new process is given first. Lines are
	// passed over until IsAnswer accepts one, which absorbs a banner and a slow start.
	Handshake string
	IsAnswer  func(line string) bool
	// StartLimit is how long that may take at first. A process that is only slow to start is given longer.
	StartLimit time.Duration
}

// LongLived returns a Runner that keeps a process of c for each concurrent
// caller, and replaces one that hangs or ends.
func LongLived(c Command, p Protocol) Runner { return &pool{command: c, protocol: p} }

type pool struct {
	command  Command
	protocol Protocol
	mu       sync.Mutex
	idle     []*server
	// hasAnswered says that some process of the command has.
	hasAnswered atomic.Bool
}

type server struct {
	*process
	stdin io.WriteCloser
}

func (p *pool) Run(ctx context.Context, text string, limit time.Duration) (Result, error) {
	if s := p.pop(); s != nil {
		// If it exits without an answer, its last program may be the cause, so a new process gets this one.
		if r, err := p.use(ctx, s, text, limit); err != nil || r.IsLine || r.TimedOut {
			return r, err
		}
	}
	s, err := p.launch(ctx)
	if err != nil {
		return Result{}, err
	}
	return p.use(ctx, s, text, limit)
}

func (p *pool) use(ctx context.Context, s *server, text string, limit time.Duration) (Result, error) {
	s.stderr.take()
	if extra, found := s.stdout.takeLine(); found {
		s.finish()
		return Result{}, fmt.Errorf("the implementation answered one program with more than one line, such as %q", Abridge(extra))
	}
	r := s.ask(ctx, p.protocol.line(text), limit, func(string) bool { return true })
	if r.IsLine {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.idle = append(p.idle, s)
	}
	return r, ctx.Err()
}

func (p Protocol) line(text string) string {
	if !p.JSON {
		return english.Join(strings.Split(strings.TrimSpace(text), "\n"), " ", strings.TrimSpace) + "\n"
	}
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(map[string]string{"program": text}) // strings always encode
	return line.String()
}

func (p *pool) pop() *server {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == 0 {
		return nil
	}
	s := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return s
}

func (p *pool) Close() {
	for s := p.pop(); s != nil; s = p.pop() {
		// The end of its input lets it tidy up.
		release(s.stdin)
		select {
		case <-s.exited:
		case <-time.After(200 * time.Millisecond):
		}
		s.finish()
	}
}

// ask sends a line and awaits an answer. If none comes, the process is finished.
func (s *server) ask(ctx context.Context, line string, limit time.Duration, isAnswer func(string) bool) Result {
	// The write may block. If it fails, the process has ended, which await sees.
	go func() { _, _ = io.WriteString(s.stdin, line) }()
	return s.await(ctx, limit, isAnswer)
}
