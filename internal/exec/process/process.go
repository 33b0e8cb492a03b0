package process

import (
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
	exited         chan struct{}
	// The pipes are ours and not those of package exec, whose Wait would also
	// wait for a child in the background that holds them open.
	pipes   []*os.File
	reading sync.WaitGroup
}

func start(words Command, stdin *os.File) (*process, error) {
	p := &process{cmd: exec.Command(words[0], words[1:]...), stdout: newCapture(), stderr: newCapture(), exited: make(chan struct{})}
	p.cmd.Stdin = stdin
	for _, stream := range []struct {
		from *io.Writer
		to   *capture
	}{{&p.cmd.Stdout, p.stdout}, {&p.cmd.Stderr, p.stderr}} {
		ours, theirs, err := os.Pipe()
		if err != nil {
			return nil, err
		}
		defer release(theirs)
		*stream.from, p.pipes = theirs, append(p.pipes, ours)
		p.reading.Go(func() {
			defer release(ours)
			stream.to.drain(ours)
		})
	}
	if err := procgroup.Start(p.cmd); err != nil {
		return nil, cannotStart(words[0], err)
	}
	go func() {
		_ = p.cmd.Wait() // finish reads the status
		close(p.exited)
	}()
	return p, nil
}

// finish ends the process and its children, and returns all that they printed.
func (p *process) finish() Result {
	procgroup.Kill(p.cmd)
	<-p.exited
	giveUp := time.AfterFunc(outputGrace, func() {
		for _, pipe := range p.pipes {
			release(pipe)
		}
	})
	defer giveUp.Stop()
	p.reading.Wait()
	state := p.cmd.ProcessState
	return Result{Stdout: p.stdout.take(), Stderr: p.stderr.take(), Exit: max(state.ExitCode(), 0), Signal: procgroup.Signal(state)}
}

// release closes a pipe, or a file that was only read. Nothing is lost if that fails.
func release(f *os.File) { _ = f.Close() }
