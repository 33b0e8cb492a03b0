package style

import (
	"testing"

	"github.com/semprop/semprop/internal/testing/testenv"
)

func TestJoinKeepsCasesApart(t *testing.T) {
	s := testenv.Must(Parse("s.toml", `version = 2
[batch]
drop = ["use io\n"]
rename = 'def (\w+)'
program = "use io\n$cases\n${calls|; }"
case = "case $number:\n  $text"
call = "main_case$number()"`))(t)
	got := s.Batch.Join([]string{"use io\ndef f\ndef main f(\"f\", ff)\n", "def main $text f\n"})
	want := "use io\ncase 1:\n  def f_case1\n  def main_case1 f_case1(\"f\", ff)\ncase 2:\n  def main_case2 $text f\nmain_case1(); main_case2()\n"
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestOnlyAStyleThatAsksGetsBatches(t *testing.T) {
	for text, want := range map[string]int{
		"version = 1\nbase = \"go\"":                      0,
		"version = 2\nbase = \"js\"":                      0,
		"version = 2\nbase = \"js\"\n[batch]\ncases = 30": 30,
	} {
		if got := testenv.Must(Parse("s.toml", text))(t).Batch.Cases; got != want {
			t.Errorf("%q has batches of %d", text, got)
		}
	}
}
