// Package bench has what the benchmarks of planted faults share: processor time, child processes and tables.
package bench

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// TimeToShrink is what a child has beyond its limit for finding a fault.
const TimeToShrink = time.Minute

// ExitAfter ends a child that a fault has sent into an endless loop.
func ExitAfter(limit time.Duration) {
	for began := Clock(); Clock()-began < limit; {
		time.Sleep(time.Second)
	}
	fmt.Fprintln(os.Stderr, "the check hangs")
	os.Exit(2)
}

// Child runs a program on one core, and decodes the JSON that it prints.
func Child[T any](ctx context.Context, binary string, args ...string) (result T, err error) {
	cmd := exec.CommandContext(ctx, binary, args...)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1")
	out, err := cmd.Output()
	if err != nil {
		return result, Complaint(err)
	}
	err = json.Unmarshal(out, &result)
	return result, err
}

// Complaint adds, to the error of a process, the first line of its standard error.
func Complaint(err error) error {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		line, _, _ := bytes.Cut(exit.Stderr, []byte("\n"))
		return fmt.Errorf("%w: %s", err, line)
	}
	return err
}

// WriteTable writes a table in Markdown.
func WriteTable(out io.Writer, header []string, rows [][]string) error {
	table := tablewriter.NewTable(out, tablewriter.WithRenderer(renderer.NewMarkdown()),
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAlignment(tw.AlignLeft))
	table.Header(header)
	return cmp.Or(table.Bulk(rows), table.Render())
}

// Milliseconds shows a time with no unit.
func Milliseconds(d time.Duration) string { return fmt.Sprintf("%.0f", d.Seconds()*1000) }

// Spread returns the median and the worst of a measure.
func Spread[F any, T cmp.Ordered](finds []F, of func(F) T, show func(T) string) string {
	if len(finds) == 0 {
		return "-"
	}
	values := make([]T, len(finds))
	for i, f := range finds {
		values[i] = of(f)
	}
	slices.Sort(values)
	return show(values[len(values)/2]) + " / " + show(values[len(values)-1])
}
