package ast

import (
	"strings"
	"testing"
)

func TestEverySettingIsKeptAndPrinted(t *testing.T) {
	for _, lang := range Langs() {
		for _, choice := range lang.Choices() {
			seen := map[Dialect]bool{}
			for _, chosen := range choice.Values {
				d, err := lang.Dialect().Set(choice.Name + "=" + chosen)
				if err != nil || seen[d] {
					t.Fatalf("%s %s=%s gives %s, %v", lang, choice.Name, chosen, d, err)
				}
				seen[d] = true
				if again, err := lang.Dialect().Set(d.Settings()...); err != nil || again != d {
					t.Errorf("the settings of %s give %s, %v", d, again, err)
				}
			}
			if !seen[lang.Dialect()] {
				t.Errorf("no value of %s is the default of %s", choice.Name, lang)
			}
		}
	}
}

func TestSet(t *testing.T) {
	d, err := ML.Dialect().Set("call=name", " ints = wrap63 ", "order=right", "order=left")
	if want := (Dialect{Lang: ML, Width: 63, Call: ByName}); err != nil || d != want || d.String() != "ml ints=wrap63 call=name" {
		t.Errorf("got %s, %v", d, err)
	}
}

func TestSetSaysWhatIsAllowed(t *testing.T) {
	for _, c := range []struct {
		lang          Lang
		setting, want string
	}{
		{Imp, "floor", "name=value"},
		{Imp, "division=up", "truncate, floor, euclid"},
		{Imp, "division=", "truncate, floor, euclid"},
		{Imp, "scope=dynamic", "ints, division, order, logic, unset"},
		{C0L1, "logic=strict", `no choice "logic"`},
		{ML, "call=reference", "value, name"},
		{Imp, "ints=wrap7", "wrap8 to wrap64"},
		{Imp, "ints=wrap65", "wrap8 to wrap64"},
		{Imp, "ints=32", "wrap8 to wrap64"},
	} {
		if _, err := c.lang.Dialect().Set(c.setting); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %s gives %v, want an error with %q", c.lang, c.setting, err, c.want)
		}
	}
}

func TestNamesLeadBack(t *testing.T) {
	for _, lang := range Langs() {
		byName, err := ParseLang(strings.ToUpper(lang.String()))
		byFile, known := LangOfFile("dir.ml/p" + lang.Ending())
		if err != nil || !known || byName != lang || byFile != lang {
			t.Errorf("%s is %s by name and %s by file", lang, byName, byFile)
		}
	}
	for c := range constructCount {
		if got, err := ParseConstruct(c.String()); err != nil || got != c {
			t.Errorf("construct %d, %q, is read as %d, %v", c, c, got, err)
		}
	}
	if _, err := ParseLang("cobol"); err == nil || !strings.Contains(err.Error(), "c0-l2") {
		t.Errorf("got %v, want a list of the languages", err)
	}
}
