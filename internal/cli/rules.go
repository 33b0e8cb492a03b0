package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/rules/ruleclaims"
)

// rulesCommands are those that take a language from a rules file.
var rulesCommands = []string{"check", "run", "gen", "shrink"}

// refuseRules stops any other command that is given one.
func refuseRules(cmd *cobra.Command, args []string) error {
	lang := cmd.Flags().Lookup("lang")
	if lang == nil || slices.Contains(rulesCommands, cmd.Name()) {
		return nil
	}
	if slices.ContainsFunc(args, campaign.IsRules) || campaign.IsRules(lang.Value.String()) {
		return fmt.Errorf("%s is for the built-in languages: a rules file works with %s", cmd.Name(), strings.Join(rulesCommands, ", "))
	}
	return nil
}

// builtInOnly has the flags that mean nothing to a rules file, and why.
var builtInOnly = []struct{ flag, why string }{
	{"set", "its rules make every choice"},
	{"matrix", "its rules make every choice"},
	{"untyped", "its rules say which programs are valid"},
	{"state", "a state is one of its terms, to be written in the case or the query"},
	{"style", "its grammar says how a program is written"},
	{"batch", "it does not say how several programs make one"},
	{"semantics", "its rules are the semantics, and run --query runs any of its judgements"},
	{"optimiser", "it does not say which programs are equivalent"},
	{"optimizer", "it does not say which programs are equivalent"},
}

func refuseBuiltInFlags(cmd *cobra.Command) error {
	for _, refused := range builtInOnly {
		if cmd.Flags().Changed(refused.flag) {
			return fmt.Errorf("--%s is not for a rules file: %s", refused.flag, refused.why)
		}
	}
	return nil
}

// loadRules reads a rules file for a command, whose flags must suit one.
func loadRules(cmd *cobra.Command, path string) (*ruleclaims.File, error) {
	if err := refuseBuiltInFlags(cmd); err != nil {
		return nil, err
	}
	return ruleclaims.Load(path)
}

// readAllRules names each language after its file, or after the whole path where that would not tell two apart.
func readAllRules(paths []string) (sources []ruleclaims.Source, err error) {
	named := map[string]int{}
	for _, path := range paths {
		s, err := ruleclaims.ReadSource(path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, s)
		named[s.Name]++
	}
	for i, s := range sources {
		if named[s.Name] > 1 {
			sources[i].Name = s.Path
		}
	}
	return sources, nil
}

// rulesFiles sorts the files of a check into those of rules, with any in --lang, and the others.
func (f *languageFlags) rulesFiles(files []string) (rules, others []string, err error) {
	if langs := strings.Split(f.lang, ","); !slices.ContainsFunc(langs, func(lang string) bool { return !campaign.IsRules(lang) }) {
		rules = langs
	} else if campaign.IsRules(f.lang) && !namesNoFile(f.lang) { // the comma is part of its name
		rules = []string{f.lang}
	} else if f.lang != "" && slices.ContainsFunc(slices.Concat(langs, files), campaign.IsRules) {
		return nil, nil, errors.New("check takes rules files or built-in languages, not both at once")
	}
	for _, file := range files {
		if !campaign.IsRules(file) {
			others = append(others, file)
		} else if !slices.Contains(rules, file) {
			rules = append(rules, file)
		}
	}
	return rules, others, nil
}
