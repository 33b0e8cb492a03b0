package process

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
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

// launch returns a new process that has answered the handshake.
func (p *pool) launch(ctx context.Context) (*server, error) {
	line, limit := p.protocol.line(p.protocol.Handshake), p.protocol.StartLimit
	longest := 15 * limit
	if p.hasAnswered.Load() {
		limit = longest
	}
	s, r, err := p.handshake(ctx, line, limit)
	if err == nil && r.TimedOut && limit < longest {
		// It may be slow to start, or may hold its answer back. The end of its
		// input brings the answer out, and so shows how long it really needs.
		if r, err = OneShot(p.command, "line").Run(ctx, line, longest/2); err == nil && !r.TimedOut {
			s, r, err = p.handshake(ctx, line, time.Second+10*r.Took)
		}
	}
	switch {
	case err != nil:
		return nil, err
	case r.IsLine:
		p.hasAnswered.Store(true)
		return s, nil
	case r.TimedOut:
		return nil, PreflightError(line, r, "gave no answer that can be read (does it read a line at a time, and flush after each answer?)")
	}
	return nil, PreflightError(line, r, "ended with "+r.Ending()+" before it answered")
}

// handshake starts a process, which is left running only if it answers.
func (p *pool) handshake(ctx context.Context, line string, limit time.Duration) (*server, Result, error) {
	cmd := exec.Command(p.command[0], p.command[1:]...)
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return nil, Result{}, err
	}
	started, err := start(cmd)
	if err != nil {
		return nil, Result{}, err
	}
	started.pipes = append(started.pipes, stdin)
	s, passedOver := &server{started, stdin}, newCapture()
	r := s.ask(ctx, line, limit, func(answer string) bool {
		_, _ = io.WriteString(passedOver, answer) // a capture takes all
		return p.protocol.IsAnswer(answer)
	})
	if r.IsLine {
		return s, r, nil
	}
	r.Stdout = passedOver.take() + r.Stdout
	return nil, r, ctx.Err()
}
