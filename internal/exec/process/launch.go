package process

import (
	"context"
	"os"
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
	theirs, ours, err := os.Pipe()
	if err != nil {
		return nil, Result{}, err
	}
	started, err := start(p.command, theirs)
	if release(theirs); err != nil {
		release(ours)
		return nil, Result{}, err
	}
	s, passedOver := &server{started, ours}, newCapture()
	r := s.ask(ctx, line, limit, func(answer string) bool {
		passedOver.add([]byte(answer))
		return p.protocol.IsAnswer(answer)
	})
	if r.IsLine {
		return s, r, nil
	}
	r.Stdout = passedOver.take() + r.Stdout
	return nil, r, ctx.Err()
}
