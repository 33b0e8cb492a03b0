package reports

import (
	"strings"
	"testing"
)

// A check that is refused returns such a report.
func TestAReportWithoutPropertiesGivesItsReason(t *testing.T) {
	r := Report{Version: Version, Verdict: Inconclusive, Reason: "nothing was tried"}
	for _, format := range Formats() {
		var out strings.Builder
		if err := r.Write(&out, format); err != nil || !strings.Contains(out.String(), r.Reason) {
			t.Errorf("%s: got %v and %.300q", format, err, out.String())
		}
	}
}
