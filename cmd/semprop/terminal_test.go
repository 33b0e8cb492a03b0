//go:build unix

package main

import (
	"context"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/semprop/semprop/internal/testing/testenv"
)

// onTerminal returns a command that runs semprop on a pseudo-terminal, which closes if the command is killed.
func onTerminal(t *testing.T, noColour string, args ...string) *exec.Cmd {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	words := append([]string{"-c", "import pty, sys; pty.spawn(sys.argv[1:])", "semprop"}, args...)
	command := exec.CommandContext(ctx, testenv.Need(t, "python3"), words...)
	command.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR="+noColour)
	return command
}

// keyboard returns what types into a command. It stays open until the command has ended.
func keyboard(t *testing.T, command *exec.Cmd) io.Writer {
	t.Helper()
	keys, err := command.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	return keys
}

func TestATerminalGetsColourUnlessItIsDeclined(t *testing.T) {
	t.Parallel()
	for noColour, want := range map[string]bool{"": true, "1": false} {
		command := onTerminal(t, noColour, "check", "--lang", "imp", "--property", "machine", "--cases", "50", "--seed", "1")
		keyboard(t, command)
		out, err := command.Output()
		if err != nil || !strings.Contains(string(out), "passed") || strings.Contains(string(out), "\x1b[32m") != want {
			t.Errorf("with NO_COLOR=%s: got %v and %q", noColour, err, out)
		}
	}
}

func TestATerminalShowsProgressUntilCtrlC(t *testing.T) {
	t.Parallel()
	command := onTerminal(t, "1", "check", "--lang", "imp", "--property", "machine", "--time", "5m", "--jobs", "1")
	keys := keyboard(t, command)
	screen, err := command.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	progress := regexp.MustCompile(`\d+ cases, \d+/s, 0 failed, \w+ left`)
	var shown []byte
	for buffer := make([]byte, 1024); !progress.Match(shown); {
		n, err := screen.Read(buffer)
		if shown = append(shown, buffer[:n]...); err != nil {
			t.Fatalf("no progress in %q: %v", shown, err)
		}
	}
	if _, err := io.WriteString(keys, "\x03"); err != nil {
		t.Fatal(err)
	}
	rest, _ := io.ReadAll(screen) // a report that is cut short fails below
	if err := command.Wait(); err != nil || !strings.Contains(string(rest), "inconclusive: ") {
		t.Errorf("after Ctrl-C: got %v and %q", err, rest)
	}
}
