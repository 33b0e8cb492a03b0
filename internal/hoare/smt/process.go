package smt

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"

	"github.com/semprop/semprop/internal/exec/procgroup"
)

// process is a running solver. It has its own process group, since it may be a wrapper script.
type process struct {
	command *exec.Cmd
	input   io.WriteCloser
	output  *bufio.Reader
}

func start(path string, args ...string) (*process, error) {
	command := exec.Command(path, args...)
	input, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := procgroup.Start(command); err != nil {
		return nil, err
	}
	return &process{command: command, input: input, output: bufio.NewReader(output)}, nil
}

// exchange sends commands, of which just the last has a reply. After an error, the process must be stopped.
func (p *process) exchange(ctx context.Context, commands string) (Sexp, error) {
	type result struct {
		reply Sexp
		err   error
	}
	written, read := make(chan struct{}), make(chan result, 1)
	go func() {
		defer close(written)
		_, _ = io.WriteString(p.input, commands) // a solver that is gone shows when reading
	}()
	go func() {
		reply, err := (&replyReader{in: p.output, room: maxReplyBytes}).sexp(0)
		read <- result{reply, err}
	}()
	var r result
	select {
	case <-ctx.Done():
		return Sexp{}, ctx.Err()
	case r = <-read:
	}
	switch {
	case errors.Is(r.err, io.EOF):
		return Sexp{}, errors.New("it ended without an answer")
	case r.err != nil:
		return Sexp{}, r.err
	case r.reply.Head() == "error" && len(r.reply.List) > 1:
		return Sexp{}, fmt.Errorf("it reported %.200q", r.reply.List[1].Atom)
	}
	select {
	case <-ctx.Done():
		return Sexp{}, ctx.Err()
	case <-written:
		return r.reply, nil
	}
}

// stop ends the process and whatever it started.
func (p *process) stop() {
	procgroup.Kill(p.command)
	_ = p.command.Wait() // it was killed, so its status says nothing
}
