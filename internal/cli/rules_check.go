package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/external"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/rules/ruleclaims"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/reports"
)

// fileClaim is a claim, and the file that makes it.
type fileClaim struct {
	*spec.Claim
	file *ruleclaims.File
}

// givenText is a case or a program that has not yet been parsed, and the name to give it in an error.
type givenText struct{ name, text string }

// checkRules is check for rules files. The other files hold the only cases to check.
func (f *checkFlags) checkRules(cmd *cobra.Command, settings campaign.Settings, paths, others []string) error {
	sources, err := readAllRules(paths)
	if err = cmp.Or(refuseBuiltInFlags(cmd), err); err != nil {
		return err
	}
	given, err := f.given.texts(cmd, others)
	if err != nil {
		return err
	}
	for _, g := range given {
		settings.Only = append(settings.Only, reports.Counterexample{Program: g.text})
	}
	// As for an implementation, rules that no longer parse must not leave the folder passing.
	kept, err := f.prepare(cmd, &settings, sources)
	if err != nil {
		return err
	}
	if kept != nil {
		defer kept.Close()
	}
	files := make([]*ruleclaims.File, len(sources))
	for i, s := range sources {
		if files[i], err = s.Parse(); err != nil {
			return err
		}
	}
	settings.Replay = func(checker campaign.Checker, c reports.Counterexample) string {
		info := checker.About()
		i := slices.IndexFunc(sources, func(s ruleclaims.Source) bool { return s.Name == info.Lang })
		return replayOfRules(cmd, sources[i].Path, info.Name, c)
	}
	options := ruleclaims.Options{Size: f.size, Fuel: f.fuel}
	if cmd.Flags().Changed("exec") {
		implementation, err := f.connectToRules(cmd, files, given)
		if err != nil {
			return err
		}
		defer implementation.Close()
		return runCampaign(cmd, &f.format, kept, settings, implementation.Checker(options))
	}
	chosen, err := f.chosenClaims(cmd, files)
	if err == nil && len(given) > 0 {
		chosen, err = f.claimsOf(given, chosen)
	}
	if err != nil {
		return err
	}
	var checkers []campaign.Checker
	for _, c := range chosen {
		checkers = append(checkers, c.file.Checker(c.Claim, options))
	}
	return runCampaign(cmd, &f.format, kept, settings, checkers...)
}

// texts returns that of --program, and those of the files.
func (f *programFlags) texts(cmd *cobra.Command, files []string) (given []givenText, err error) {
	if cmd.Flags().Changed("program") {
		given = append(given, givenText{"--program", f.program})
	}
	for _, file := range files {
		text, err := readSource(cmd, file)
		if err != nil {
			return nil, err
		}
		given = append(given, givenText{file, text})
	}
	return given, nil
}

// chosenClaims returns the claims that --property names, or all.
func (f *checkFlags) chosenClaims(cmd *cobra.Command, files []*ruleclaims.File) (chosen []fileClaim, err error) {
	if err := onlyWithExec(cmd, "timeout", "long-lived"); err != nil {
		return nil, err
	}
	var known []string
	for _, file := range files {
		if err := file.NeedClaims(); err != nil {
			return nil, err
		}
		for _, c := range file.Claims {
			if !slices.Contains(known, c.Name) {
				known = append(known, c.Name)
			}
			if len(f.properties) == 0 || slices.Contains(f.properties, c.Name) {
				chosen = append(chosen, fileClaim{c, file})
			}
		}
	}
	for _, name := range f.properties {
		switch {
		case slices.Contains(known, name):
		case name == external.Property:
			return nil, errConformanceNeedsExec
		default:
			return nil, fmt.Errorf("unknown property %q: the claims are %s", name, strings.Join(known, ", "))
		}
	}
	return chosen, nil
}

// claimsOf returns the claims that some text is a case of. Each text must be a case of one.
func (f *checkFlags) claimsOf(given []givenText, all []fileClaim) ([]fileClaim, error) {
	applies := map[fileClaim]bool{}
	for _, g := range given {
		named, err := testcase.ClaimOf(g.name, g.text)
		if err != nil {
			return nil, err
		}
		read := false
		for _, c := range all {
			// One case need not refute a false claim, so only one that is asked for is checked.
			if named != "" && c.Name != named || named == "" && c.False && len(f.properties) == 0 {
				continue
			}
			_, unreadable := c.file.Case(g.name, g.text, c.Claim)
			if err = cmp.Or(err, unreadable); unreadable == nil {
				applies[c], read = true, true
			}
		}
		switch {
		case read:
		case err != nil:
			return nil, err
		case named != "":
			return nil, fmt.Errorf("%s is a case of the claim %s, which is not among those being checked", g.name, named)
		default:
			return nil, errors.New("every claim is a false one: name one with --property")
		}
	}
	return slices.DeleteFunc(all, func(c fileClaim) bool { return !applies[c] }), nil
}

// replayOfRules returns a command that checks a counterexample again.
func replayOfRules(cmd *cobra.Command, path, property string, c reports.Counterexample) string {
	words := []string{"semprop", "check", "--lang", path, "--property", listItem(property)}
	if cmd.Flags().Changed("exec") {
		words = append(words[:4], givenFlags(cmd, "exec", "long-lived", "timeout")...)
	}
	if words = append(words, givenFlags(cmd, "fuel")...); c.Program != "" {
		words = append(words, "--program", c.Program)
	}
	return shellLine(words...)
}
