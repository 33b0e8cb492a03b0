package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

// A campaign that is over sooner than this shows no progress.
const quietStart = 300 * time.Millisecond

// progress is the live line of a campaign. The nil *progress shows nothing.
type progress struct {
	bar   *progressbar.ProgressBar
	began time.Time
	// These are as first seen, since a resumed campaign does not start from nothing.
	firstCases int
	firstDone  float64
}

const barSteps = 1000

// newProgress returns nil unless w is a terminal.
func newProgress(w io.Writer) *progress {
	file, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return &progress{bar: progressbar.NewOptions(barSteps+1,
		progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(12), progressbar.OptionShowDescriptionAtLineEnd(),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))}
}

func (p *progress) show(now campaign.Progress) {
	if p == nil {
		return
	}
	cases, failures := 0, 0
	for _, property := range now.Report.Properties {
		if cases += property.Cases; property.Role == reports.Claim {
			failures += max(property.Failures, len(property.Counterexamples))
		}
	}
	if p.began.IsZero() {
		p.began, p.firstCases, p.firstDone = time.Now(), cases, now.Done
	}
	elapsed := time.Since(p.began)
	if elapsed < quietStart {
		return
	}
	left := "?"
	if now.Done > p.firstDone {
		left = time.Duration(float64(elapsed) * (1 - now.Done) / (now.Done - p.firstDone)).Round(time.Second).String()
	}
	p.bar.Describe(fmt.Sprintf("%d cases, %.0f/s, %d failed, %s left", cases, float64(cases-p.firstCases)/elapsed.Seconds(), failures, left))
	_ = p.bar.Set(int(now.Done * barSteps)) // a terminal that has gone is no reason to stop
}

func (p *progress) clear() {
	if p != nil {
		_ = p.bar.Clear()
	}
}
