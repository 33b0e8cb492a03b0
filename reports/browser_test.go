package reports

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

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
	file := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(file, []byte(written(t, sample(hostile+strings.Repeat("w", 90)), HTML)), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx := startBrowser(t)
	var requests atomic.Int32
	must(t, chromedp.Listen(ctx, func(event any) {
		if _, sent := event.(*network.EventRequestWillBeSent); sent {
			requests.Add(1)
		}
	}))
	// The page's own policy would hide a fault in escaping.
	_, err := chromedp.Call(ctx, cdppage.SetBypassCSP, cdppage.SetBypassCSPParams{Enabled: true})
	must(t, err)
	must(t, chromedp.Do(ctx, chromedp.EmulateViewport(375, 1100), chromedp.Navigate("file://"+file)))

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

// look unfolds the whole page, and says what it is like in a colour scheme.
func look(ctx context.Context, t *testing.T, scheme string) sight {
	t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
	must(t, err)
	seen, err := chromedp.Run(ctx, chromedp.Evaluate[sight](`document.querySelectorAll("details").forEach(d => d.open = true); ({
		Width: document.documentElement.scrollWidth, Ran: "ran" in window,
		Background: getComputedStyle(document.body).backgroundColor, Text: document.querySelector(".program").textContent})`))
	must(t, err)
	if *screenshots != "" {
		picture, err := chromedp.Run(ctx, chromedp.CaptureScreenshot())
		must(t, err)
		must(t, os.WriteFile(filepath.Join(*screenshots, scheme+".png"), picture, 0o600))
	}
	return seen
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
