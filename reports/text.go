package reports

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"
)

func (r *Report) writeText(w io.Writer) error {
	var out bytes.Buffer
	rows := make([][]string, len(r.Properties))
	for i, p := range r.Properties {
		rows[i] = []string{p.Lang, p.Name, strconv.Itoa(p.Cases), strconv.Itoa(p.Decided), strconv.Itoa(p.Discarded), string(p.Verdict)}
	}
	table := tablewriter.NewTable(&out, tablewriter.WithHeaderAutoFormat(tw.Off))
	table.Header("language", "property", "cases", "decided", "discarded", "verdict")
	if err := table.Bulk(rows); err != nil {
		return err
	}
	if err := table.Render(); err != nil {
		return err
	}
	for _, c := range r.Rules {
		fmt.Fprintf(&out, "%s: %d rules fired, unfired: %v\n", c.Semantics, len(c.Fired), c.Unfired)
	}
	for _, p := range r.Properties {
		for _, c := range p.Counterexamples {
			fmt.Fprintf(&out, "\n%s in %s: %s\n", p.Name, p.Lang, c.Failed)
			field(&out, "program", c.Program)
			field(&out, "state", c.State.Values().String())
			field(&out, "choices", strings.Join(c.Set, " "))
			field(&out, "message", c.Message)
			for _, listing := range c.Listings {
				field(&out, listing.Title, listing.Text)
			}
			for _, run := range c.Runs {
				field(&out, run.By, run.Outcome)
			}
			field(&out, "difference", c.Difference)
			field(&out, "replay", c.Replay)
		}
	}
	fmt.Fprintf(&out, "\n%s %s (seed %d)\n", r.Verdict, r.Reason, r.Seed)
	_, err := w.Write(out.Bytes())
	return err
}

func field(out *bytes.Buffer, title, text string) {
	if text != "" {
		fmt.Fprintf(out, "  %-14s %s\n", title, strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", 17)))
	}
}
