package claims

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/check/shrink"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// The number of cases of a claim when the campaign sets no budget, and the most for a false claim.
const (
	usualCases      = 20_000
	costlyCases     = 2000
	falseClaimCases = 200_000
)

// A script has to build things and then print them, so it is about this many times the usual size, and a claim takes fewer.
const scriptCost = 20

// Setup is what the properties of one language are checked on.
type Setup struct {
	Lang ast.Lang
	// Dialects are those that cases are drawn from, the usual one first.
	Dialects []ast.Dialect
	// Size is the mean size to aim at, or 0.
	Size int

	BigStep, SmallStep, Machine, Denot semantics.Semantics

	// conditions are those of Where. A saved case brings its own dialect, which has to meet them too.
	conditions []func(ast.Dialect) bool
	// usualSized serves all the claims if Size is 0, so that the smallest programs are listed only once.
	usualSized *testcase.Generators
}

// NewSetup returns the setup of the reference semantics, on every combination
// of the choices that the settings leave open.
func NewSetup(lang ast.Lang, settings ...string) (Setup, error) {
	usual, err := lang.Dialect().Set(settings...)
	if err != nil {
		return Setup{}, err
	}
	fixed := make([]string, len(settings))
	for i, setting := range settings {
		name, _, _ := strings.Cut(setting, "=")
		fixed[i] = strings.TrimSpace(name)
	}
	return Setup{
		Lang: lang, Dialects: feature.Dialects(usual, fixed...), usualSized: testcase.NewGenerators(gen.Config{}),
		BigStep: semantics.BigStep(), SmallStep: semantics.SmallStep(), Machine: semantics.Machine(), Denot: semantics.Denot(),
	}, nil
}

// Where returns s with only the dialects that keep accepts, which may be none.
func (s Setup) Where(keep func(ast.Dialect) bool) Setup {
	s.Dialects = slices.DeleteFunc(slices.Clone(s.Dialects), func(d ast.Dialect) bool { return !keep(d) })
	s.conditions = append(slices.Clip(s.conditions), keep)
	return s
}

// supportedBy returns s with only the dialects that all of some semantics can express.
func (s Setup) supportedBy(all ...semantics.Semantics) Setup {
	return s.Where(func(d ast.Dialect) bool {
		return !slices.ContainsFunc(all, func(one semantics.Semantics) bool { return one.Supports(d) != nil })
	})
}

// reference returns s's own copy of semantics.Reference.
func (s Setup) reference() semantics.Semantics {
	all, name := []semantics.Semantics{s.BigStep, s.SmallStep, s.Machine, s.Denot}, semantics.Reference(s.Lang).Name
	return all[slices.IndexFunc(all, func(one semantics.Semantics) bool { return one.Name == name })]
}

func (s Setup) rules(of semantics.Semantics) campaign.RuleTable {
	return campaign.RuleTable{Semantics: of.Name, Rules: of.Rules(), Dialects: s.Dialects}
}

// A variation changes how the cases of a claim are made, shrunk or read back. Its Setup has a dialect or more.
type variation func(Setup, *campaign.Subject[gen.Case])

// checkFunc judges one program from one state.
type checkFunc = func(*campaign.Probe, gen.Case) campaign.Result

// claim returns a property of s's programs, or nil if s has no dialects.
// It fills in info's Lang, and its Cases unless they are given.
func (s Setup) claim(info campaign.Info, check checkFunc, variations ...variation) campaign.Checker {
	if len(s.Dialects) == 0 {
		return nil
	}
	info.Lang = s.Lang.String()
	switch {
	case info.Cases != 0:
	case feature.Interleaving.In(s.Lang):
		info.Cases = costlyCases
	default:
		info.Cases = usualCases
	}
	if feature.Output.In(s.Lang) && s.Size == 0 {
		info.Cases /= scriptCost
	}
	generators := s.usualSized
	if s.Size != 0 {
		generators = testcase.NewGenerators(gen.Config{Size: s.Size})
	}
	subject := generators.Subject(s.Dialects, shrink.Options{})
	for _, vary := range variations {
		vary(s, &subject)
	}
	return &campaign.Property[gen.Case]{Info: info, Subject: subject, KeepsNothing: true, Check: func(probe *campaign.Probe, c gen.Case) campaign.Result {
		if c.Program == nil || slices.ContainsFunc(s.conditions, func(holds func(ast.Dialect) bool) bool { return !holds(c.Program.Dialect) }) {
			return campaign.Discard()
		}
		return check(probe, c)
	}}
}

// falseClaim is claim for one that should be refuted in one language. It takes
// the language's defaults, since other choices or sizes might make it true.
func (s Setup) falseClaim(lang ast.Lang, name, statement string, check checkFunc, variations ...variation) campaign.Checker {
	if s.Lang != lang {
		return nil
	}
	s.Dialects, s.conditions, s.Size = []ast.Dialect{lang.Dialect()}, nil, 0
	return s.claim(campaign.Info{Name: name, Statement: statement, Role: reports.FalseClaim, Cases: falseClaimCases}, check, variations...)
}

// allowance returns a limit of a check's own: least, or so much for each unit of the case's fuel if that is more.
func allowance(probe *campaign.Probe, least int, perFuel float64) int {
	return max(least, int(min(perFuel*float64(probe.Budget().Fuel), math.MaxInt32)))
}

// undecided is the result of a case in which some run was cut short. It names the limit that the first of them met.
func undecided(runs ...value.Outcome) campaign.Result {
	return campaign.PastLimit(cmp.Or(semantics.Outcomes(runs).Typical().Limit, "fuel"))
}
