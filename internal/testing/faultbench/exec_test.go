package main

import (
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/claims"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/testing/faultbench/passes"
	"github.com/semprop/semprop/internal/testing/testenv"
	"github.com/semprop/semprop/syntax"
)

var every = flag.Int("every", 1, "plant only every `N`th rewrite in front of a real implementation")

// BenchmarkBatches plants each wrong rewrite in front of a real implementation, and hunts it with batches and then without.
func BenchmarkBatches(b *testing.B) {
	for _, target := range []struct{ name, style, command string }{
		{"node", "javascript", "node {}"}, {"gcc", "c", "sh ../../../examples/c0/gcc.sh {}"}, {"go", "go", "go run {}"},
	} {
		b.Run(target.name, func(b *testing.B) {
			testenv.Need(b, target.name)
			s := testenv.Must(style.Load(target.style))(b)
			invocation := external.Invocation{Command: testenv.Must(process.ParseCommand(target.command))(b), Timeout: process.DefaultTimeout}
			var soonerFound, soonerShrunk []float64
			for i, pass := range printable(s) {
				if i%*every > 0 {
					continue
				}
				wrong := *s
				wrong.Render = func(c gen.Case) string { return s.Render(gen.Case{Program: pass.Apply(c.Program), State: c.State}) }
				impl := claims.Implementation{Invocation: invocation, Style: &wrong, Dialect: pass.Dialect}
				with := huntThrough(b, impl)
				if with.finding == 0 {
					fmt.Printf("%-30s not found in %d cases\n", pass.Name, with.cases)
					continue
				}
				impl.Batch = 1
				without := huntThrough(b, impl)
				fmt.Printf("%-30s in batches: %s; alone: %s\n", pass.Name, with, without)
				soonerFound = append(soonerFound, without.finding.Seconds()/with.finding.Seconds())
				soonerShrunk = append(soonerShrunk, without.inAll.Seconds()/with.inAll.Seconds())
			}
			for unit, ratios := range map[string][]float64{"x-sooner-found": soonerFound, "x-sooner-shrunk": soonerShrunk} {
				if slices.Sort(ratios); len(ratios) > 0 {
					b.ReportMetric(ratios[(len(ratios)-1)/2], unit) // the median
				}
			}
		})
	}
}

// printable returns the rewrites whose results a style can print. Those that bring variables of their own are left out.
func printable(s *style.Style) []passes.Pass {
	return slices.DeleteFunc(passes.All(), func(pass passes.Pass) bool {
		if d, err := s.Dialect(pass.Dialect.Lang); err != nil || d != pass.Dialect {
			return true
		}
		least := pass.Least()
		_, err := syntax.Parse(pass.Dialect, pass.Name, syntax.Print(pass.Apply(least.Program)))
		return err != nil || !s.Allows(least)
	})
}

// hunted is how long it took, by the clock, to find a fault, and to shrink it too.
type hunted struct {
	cases          int
	finding, inAll time.Duration
}

func (h hunted) String() string {
	return fmt.Sprintf("%d cases, found in %.2f s, shrunk by %.2f s", h.cases, h.finding.Seconds(), h.inAll.Seconds())
}

// huntThrough gives up after 1,000 cases, which take minutes one by one.
func huntThrough(b *testing.B, impl claims.Implementation) (h hunted) {
	began := time.Now()
	c := testenv.Must(claims.Connect(b.Context(), impl))(b)
	defer c.Close()
	report := testenv.Must(campaign.Run(b.Context(), campaign.Settings{Seed: 1, Cases: 1000, Observe: func(p campaign.Progress) error {
		if p.Found && h.finding == 0 {
			h.finding = time.Since(began)
		}
		return nil
	}}, c.Checker(0)))(b)
	h.cases, h.inAll = report.Properties[0].Cases, time.Since(began)
	return h
}
