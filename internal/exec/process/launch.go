package process

import (
	"context"
	"io"
	"os/exec"
	"time"
)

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
