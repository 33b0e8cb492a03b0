package process

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/semprop/semprop/internal/exec/procgroup"
)

// outputGrace is how long output is awaited from a child that has left its process group.
const outputGrace = 2 * time.Second

// A process runs in a process group of its own, so that its children end with it.
type process struct {
	cmd            *exec.Cmd
	stdout, stderr *capture
	pipes          []io.Closer
	reading        sync.WaitGroup
	// state is set when exited is closed.
	state  *os.ProcessState
	exited chan struct{}
}

func start(cmd *exec.Cmd) (*process, error) {
	stdout, errOut := cmd.StdoutPipe()
	stderr, errErr := cmd.StderrPipe()
	if err := errors.Join(errOut, errErr); err != nil {
		return nil, err
	}
	if err := procgroup.Start(cmd); err != nil {
		return nil, cannotStart(cmd.Args[0], err)
	}
	p := &process{cmd: cmd, stdout: newCapture(), stderr: newCapture(), pipes: []io.Closer{stdout, stderr}, exited: make(chan struct{})}
	p.reading.Go(func() { p.stdout.drain(stdout) })
	p.reading.Go(func() { p.stderr.drain(stderr) })
	go func() {
		// cmd.Wait would close the pipes, and lose what is still in them.
		p.state, _ = cmd.Process.Wait() // it fails only for a process that is not our child
		close(p.exited)
	}()
	return p, nil
}

// await waits for at most limit, and then finishes the process. If isAnswer is
// not nil, a line of output that it accepts ends the wait and leaves the process running.
func (p *process) await(ctx context.Context, limit time.Duration, isAnswer func(string) bool) Result {
	began, expired := time.Now(), time.After(limit)
	for {
		if isAnswer != nil {
			line, found := p.stdout.takeLine()
			if found && isAnswer(line) {
				return Result{Stdout: line, Stderr: p.stderr.take(), IsLine: true, Took: time.Since(began)}
			}
			if found && time.Since(began) < limit && ctx.Err() == nil {
				continue
			}
		}
		timedOut := false
		select {
		case <-p.stdout.grew:
			continue
		case <-p.exited:
		case <-ctx.Done():
		case <-expired:
			timedOut = true
		}
		took := time.Since(began)
		r := p.finish()
		r.TimedOut, r.Took = timedOut, took
		return r
	}
}

// finish ends the process and its children, and returns all that they printed.
func (p *process) finish() Result {
	procgroup.Kill(p.cmd)
	<-p.exited
	defer release(p.pipes...)
	giveUp := time.AfterFunc(outputGrace, func() { release(p.pipes...) })
	defer giveUp.Stop()
	p.reading.Wait()
	return Result{Stdout: p.stdout.take(), Stderr: p.stderr.take(), Exit: max(p.state.ExitCode(), 0), Signal: procgroup.Signal(p.state)}
}

// release closes pipes, or files that were only read. Nothing is lost if that fails.
func release(files ...io.Closer) {
	for _, f := range files {
		_ = f.Close()
	}
}
