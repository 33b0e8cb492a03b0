package reports

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/testing/testenv"
)

var screenshots = flag.String("screenshots", "", "save the browser test's screenshots in this `folder`")

func startBrowser(t *testing.T) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Need(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(time.Minute))
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

func TestPageInABrowser(t *testing.T) {
	testenv.Slow(t)
	ctx := startBrowser(t)
	for _, check := range []struct {
		name string
		run  func(context.Context, *testing.T)
	}{
		{"text stays text", textStaysText},
		{"no label breaks in a word", noLabelBreaksInAWord},
		{"the wrong outcome is red", wrongOutcomeIsRed},
		{"the cause is on the first screen", causeIsOnTheFirstScreen},
		{"nothing is cut off", nothingIsCutOff},
	} {
		t.Run(check.name, func(t *testing.T) { check.run(ctx, t) })
	}
}

// visit shows a report in a window of some width, 800 pixels high, with all of it unfolded.
func visit(ctx context.Context, t *testing.T, r *Report, width int64) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "report.html")
	must(t, os.WriteFile(file, []byte(written(t, r, HTML)), 0o600))
	must(t, chromedp.Do(ctx, chromedp.EmulateViewport(width, 800), chromedp.Navigate("file://"+file)))
	evaluate[bool](ctx, t, `[...document.querySelectorAll("details")].every(d => d.open = true)`)
	if *screenshots != "" {
		picture, err := chromedp.Run(ctx, chromedp.FullScreenshot(100))
		must(t, err)
		must(t, os.WriteFile(filepath.Join(*screenshots, fmt.Sprintf("%s-%d.png", path.Base(t.Name()), width)), picture, 0o600))
	}
}

func evaluate[T any](ctx context.Context, t *testing.T, script string) T {
	t.Helper()
	result, err := chromedp.Run(ctx, chromedp.Evaluate[T](script))
	must(t, err)
	return result
}

// refutedBy returns a report of one claim.
func refutedBy(c Counterexample) *Report {
	return &Report{Verdict: Refuted, Properties: []Property{{Name: "claim", Verdict: Refuted, Counterexamples: []Counterexample{c}}}}
}

func noLabelBreaksInAWord(ctx context.Context, t *testing.T) {
	r := refutedBy(Counterexample{Program: "skip", Listings: []Listing{{"given to the implementation", "skip"}, {"examples/before_hoisting.imp", "skip"}}})
	for _, width := range []int64{1200, 400} {
		visit(ctx, t, r, width)
		broken := evaluate[[]string](ctx, t, `[...document.querySelectorAll("dt")].flatMap(label =>
			[...label.textContent.matchAll(/\w+/g)].filter(word => {
				const range = new Range();
				range.setStart(label.firstChild, word.index);
				range.setEnd(label.firstChild, word.index + word[0].length);
				return range.getClientRects().length > 1;
			}).map(word => word[0]))`)
		if len(broken) > 0 {
			t.Errorf("at %d pixels, these words are broken: %q", width, broken)
		}
	}
}

func wrongOutcomeIsRed(ctx context.Context, t *testing.T) {
	visit(ctx, t, sample("skip"), 1200)
	// The sample has two runs for each of a claim, a question and a false claim.
	red := evaluate[[]bool](ctx, t, `[...document.querySelectorAll(".runs > div")].map(run => {
		const [r, g, b] = getComputedStyle(run).backgroundColor.match(/[\d.]+/g).map(Number);
		return r > g && r > b;
	})`)
	if want := []bool{false, true, false, false, false, true}; !slices.Equal(red, want) {
		t.Errorf("the runs that are red: got %v, want %v", red, want)
	}
}

func causeIsOnTheFirstScreen(ctx context.Context, t *testing.T) {
	long := strings.Repeat("x := x + 1;\n", 60)
	r := refutedBy(Counterexample{Program: long, Failed: "postcondition", Message: "line 61: x = 60 is false", Listings: []Listing{{"run", long}}})
	for _, width := range []int64{1200, 400} {
		visit(ctx, t, r, width)
		bottom := evaluate[float64](ctx, t, `[...document.querySelectorAll("body *")].
			find(e => e.textContent == "line 61: x = 60 is false").getBoundingClientRect().bottom`)
		if bottom > 800 {
			t.Errorf("at %d pixels, the cause ends %.0f pixels down", width, bottom)
		}
	}
}

func nothingIsCutOff(ctx context.Context, t *testing.T) {
	r := sample("while x < 1000 do total := total + x * x; x := x + 1 end")
	for _, lang := range ast.Langs() {
		r.Properties = append(r.Properties, Property{Name: "determinism", Lang: lang.String(), Verdict: Passed})
	}
	for _, width := range []int64{400, 800} {
		visit(ctx, t, r, width)
		cut := evaluate[[]string](ctx, t, `[...document.querySelectorAll("html, .scroll")].
			filter(e => e.scrollWidth > e.clientWidth).map(e => e.innerText.slice(0, 40))`)
		if len(cut) > 0 {
			t.Errorf("at %d pixels, these are cut off: %q", width, cut)
		}
		mustContain(t, evaluate[string](ctx, t, `document.body.innerText`), "assign", "⊢ while x < 1000", "2,000")
	}
}

func textStaysText(ctx context.Context, t *testing.T) {
	var requests atomic.Int32
	must(t, chromedp.Listen(ctx, func(event any) {
		if _, sent := event.(*network.EventRequestWillBeSent); sent {
			requests.Add(1)
		}
	}))
	// The page's own policy would hide a fault in escaping.
	_, err := chromedp.Call(ctx, cdppage.SetBypassCSP, cdppage.SetBypassCSPParams{Enabled: true})
	must(t, err)
	visit(ctx, t, sample(hostile+strings.Repeat("w", 90)), 375)

	light, dark := look(ctx, t, "light"), look(ctx, t, "dark")
	if light.Width > 375 || light.Ran || !strings.HasPrefix(light.Text, shown) {
		t.Errorf("the page is too wide, or its text is not text: %+v", light)
	}
	if light.Background == dark.Background {
		t.Error("light and dark look the same")
	}
	if n := requests.Load(); n != 1 {
		t.Errorf("%d requests were made, and the page itself is one", n)
	}
}

type sight struct {
	Width            int
	Ran              bool
	Background, Text string
}

// look says what the page is like in a colour scheme.
func look(ctx context.Context, t *testing.T, scheme string) sight {
	t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
	must(t, err)
	return evaluate[sight](ctx, t, `({
		Width: document.documentElement.scrollWidth, Ran: "ran" in window,
		Background: getComputedStyle(document.body).backgroundColor, Text: document.querySelector(".program").textContent})`)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
