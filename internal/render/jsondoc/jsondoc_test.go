package jsondoc_test

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/internal/render/jsondoc"
)

func TestOnlyControlsAreEscaped(t *testing.T) {
	var out strings.Builder
	if err := jsondoc.Write(&out, "a < é && \x1b\u009b\u202e"); err != nil {
		t.Fatal(err)
	}
	if want := `"a < é && \u001b\u009b\u202e"` + "\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}
