package smt

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"

	"github.com/semprop/semprop/internal/exec/procgroup"
)

// process is a running solver. It has its own process group, since it may be a wrapper script.
type process struct {
	command *exec.Cmd
	input   io.WriteCloser
	output  *bufio.Reader
	stderr  opening
}

// opening keeps the start of a stream, which is where a solver says what went wrong.
type opening []byte

const maxStderrBytes = 300

func (o *opening) Write(more []byte) (int, error) {
	*o = append(*o, more[:min(len(more), maxStderrBytes-len(*o))]...)
	return len(more), nil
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
	p := &process{command: command, input: input, output: bufio.NewReader(output)}
	command.Stderr, command.WaitDelay = &p.stderr, grace
	if err := procgroup.Start(command); err != nil {
		return nil, err
	}
	return p, nil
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

// stop ends the process and whatever it started, and returns what it wrote to its standard error.
func (p *process) stop() string {
	procgroup.Kill(p.command)
	_ = p.command.Wait() // it was killed, so its status says nothing
	return strings.Join(strings.Fields(string(p.stderr)), " ")
}
