package while

import (
	"strings"
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/syntax/source"
)

// readTriple returns a triple's postcondition as printed, with the place of any warning, or else the error.
func readTriple(text string) string {
	warned := ""
	t, err := ParseTriple(ast.Imp.Dialect(), text, func(w *source.Error) { warned += ", warned at " + w.At.Place() })
	if err != nil {
		return err.Error()
	}
	return PrintLine(ast.Imp, t.Post) + warned
}

func TestAssertionsAreReadAsMeantOrRefused(t *testing.T) {
	const functions = "function n(k) = m(k) function m(k) = if k > 0 then n(k - 1) else 0 function p(k) = k > 0 { true } if flag then skip end\n"
	const integer = ": this is an integer, where a condition is expected"
	for post, want := range map[string]string{
		"x² > 0":                "x * x > 0",
		"1 / (x - y)³ = -2²":    "1 / ((x - y) * (x - y) * (x - y)) = -(2 * 2)",
		"-x² < n(x)¹":           "-(x * x) < n(x)",
		"x₀ < x₁ + größe + 値ー":  "x₀ < x₁ + größe + 値ー",
		"x > 0 => p(x) => true": "x > 0 ==> p(x) ==> true",
		"vₘₐₓ > aᵢ + x":         "vₘₐₓ > aᵢ + x",
		"flag and x > 0":        "flag and x > 0",
		"not x":                 "not x, warned at 2:7",
		"x ==> y > 0":           "x ==> y > 0, warned at 2:3",

		"exists k :: 0 <= k ==> k = x":     "exists k :: 0 <= k ==> k = x, warned at 2:22",
		"forall k :: 0 <= k < x and k = y": "forall k :: 0 <= k < x and k = y, warned at 2:26",
		"forall k :: k <= k * k and x < y": "forall k :: k <= k * k and x < y",
		"exists k :: x > 0 ==> k = x":      "exists k :: x > 0 ==> k = x",

		"x⁰ = 1":           "2:4: an exponent must be from 1",
		"((x⁹⁹)⁹⁹)⁹⁹ > 0":  "2:12: a power is read as a product, and written out",
		"unknown()² >= 0":  "2:12: a power is read as a product",
		"x⁻¹ > 0":          "2:4: unexpected character '⁻'",
		"xⁿ > 0":           "2:4: a raised or lowered letter",
		"aᵢ > i":           `2:3: "aᵢ" looks like an element of an array`,
		"i < j ==> aᵢⱼ":    `2:13: "aᵢⱼ" looks like an element of an array`,
		"x½ > 0":           "2:4: unexpected character '½'",
		"x₁ = x1":          `2:8: "x1" looks like "x\u2081" at 2:3`,
		"x = 𝑥":            `2:7: "\U0001d465" looks like "x"`,
		"x = \u0445":       `2:7: "\u0445" looks like "x"`,
		"y => 1":           `2:5: "=>" beside an integer`,
		"x > 0 and y => x": `2:15: "=>" beside an integer`,
		"m(x) => true":     `2:8: "=>" beside an integer`,
		"true => n(x)":     `2:8: "=>" beside an integer`,
		"y =< 1":           `2:5: there is no "=<"`,
		"y → 1":            "2:7" + integer,
		"x = 1 or 2":       "2:12" + integer,
		"x and y > 0":      "2:3" + integer,
		"x = y or n(x)":    "2:12" + integer,
	} {
		if got := readTriple(functions + "{ " + post + " }"); !strings.HasPrefix(got, want) || strings.Contains(got, "warned") && got != want {
			t.Errorf("%s\ngot  %s\nwant %s", post, got, want)
		}
	}
	for text, want := range map[string]string{
		"{ x or y > 0 } skip { true }":                           "1:3" + integer,
		"{ true } assert x = 1 or 2 { true }":                    "1:26" + integer,
		"{ true } assume x = 1 or 2 { true }":                    "1:26" + integer,
		"{ true } while x invariant x = 1 or 2 do skip { true }": "1:37" + integer,
		"function f(k) = k = 1 or 2 { true } skip { true }":      "1:26" + integer,
		"{ true } while x => 1 do skip { true }":                 `1:18: "=>" beside an integer`,
	} {
		if got := readTriple(text); !strings.HasPrefix(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestAFlagIsReadAsACondition(t *testing.T) {
	const search = "{ true } found := 0; if i > 0 then found := 1 end; n := 0; if done then n := 2 end; m := 1\n"
	for post, want := range map[string]string{
		"found or i <= 0": "found or i <= 0",
		"found => i > 0":  "found ==> i > 0",
		"i > 0 => found":  "i > 0 ==> found",
		"done => n = 2":   "done ==> n = 2",
		"found => done":   `2:9: "=>" beside an integer`,
		"found => 1":      `2:9: "=>" beside an integer`,
		"n or i <= 0":     "2:3: this is an integer",
		"m and n = 0":     "2:3: this is an integer",
	} {
		if got := readTriple(search + "{ " + post + " }"); !strings.HasPrefix(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", post, got, want)
		}
	}
}

func TestWhatIsNoProgramIsNamed(t *testing.T) {
	const triple = `1:1: this is a Hoare triple, not a program: use "semprop hoare"`
	for text, want := range map[string]string{
		"{ x > 0 } x := 1 { x > 0 }":                    triple,
		"{ x = 2 }\nx := x + 1\n{ x = 3 }":              triple,
		"function f(k) = k\n{ true } skip { f(1) > 0 }": triple,
		"while x => 1 do skip":                          `1:9: there is no "=>": write ">="`,
		"x² := 1":                                       `1:2: expected ":=" after "x", found "²"`,
	} {
		if _, err := Parse(ast.Imp.Dialect(), text, nil); err == nil || err.Error() != want {
			t.Errorf("%s\ngot  %v\nwant %s", text, err, want)
		}
	}
	if _, err := Parse(ast.Imp.Dialect(), "{ x = 1; } y = 2; { z = 3; }", nil); err != nil {
		t.Error(err)
	}
}

func TestAProgramWithMisleadingNamesRunsWithAWarning(t *testing.T) {
	for _, text := range []string{"i := 0; aᵢ := 1", "x₁ := 1; x1 := 2"} {
		var warnings []string
		_, err := Parse(ast.Imp.Dialect(), text, func(w *source.Error) { warnings = append(warnings, w.Cause) })
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "looks like") {
			t.Errorf("%s: got %v and the warnings %q", text, err, warnings)
		}
	}
}
