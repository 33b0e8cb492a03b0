package claims

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/equiv"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/reports"
	"github.com/semprop/semprop/value"
)

// Programs that use the heap are three times the usual size, so this many have about the nodes of usualCases.
const heapCases = 6000

func bigSmall(s Setup) campaign.Checker {
	if feature.Interleaving.In(s.Lang) {
		return s.agreement("big-small", "Every big-step outcome is a small-step one.", s.SmallStep)
	}
	return s.agreement("big-small", "The big-step and small-step outcomes agree.", s.SmallStep)
}

func machineAgrees(s Setup) campaign.Checker {
	return s.agreement("machine", "The abstract machine agrees with the big-step semantics.", s.Machine)
}

func denotation(s Setup) campaign.Checker {
	return s.agreement("denotation", "The denotation agrees with the big-step semantics.", s.Denot)
}

func bigStepInterleaves(s Setup) campaign.Checker {
	return s.falseClaim(ast.ParLang, "big-step-interleaves", "The big-step rules find every interleaving.",
		s.included(s.SmallStep, s.BigStep))
}

func ordersAgree(s Setup) campaign.Checker {
	return s.falseClaim(ast.ImpE, "orders-agree", "Evaluating operands from the left or from the right gives one outcome.",
		func(probe *campaign.Probe, c gen.Case) campaign.Result {
			left, right := c.Program.Dialect, c.Program.Dialect
			left.Order, right.Order = ast.LeftFirst, ast.RightFirst
			return equiv.Comparison{Semantics: s.reference()}.Of(probe,
				equiv.Side{Name: "order=left", Program: c.Program.In(left)},
				equiv.Side{Name: "order=right", Program: c.Program.In(right)}, c.State)
		})
}

func (s Setup) agreement(name, statement string, other semantics.Semantics) campaign.Checker {
	s = s.supportedBy(s.BigStep, other)
	info := campaign.Info{Name: name, Statement: statement, Rules: []campaign.RuleTable{s.rules(s.BigStep), s.rules(other)}}
	if s.Lang.Has(ast.AllocExpr) && s.Size == 0 {
		info.Cases = heapCases
	}
	if feature.Interleaving.In(s.Lang) {
		return s.claim(info, s.included(s.BigStep, other))
	}
	return s.claim(info, s.alike(s.BigStep, other), runTimeErrors)
}

// alike checks that two semantics give one outcome.
func (s Setup) alike(one, other semantics.Semantics) checkFunc {
	return func(probe *campaign.Probe, c gen.Case) campaign.Result {
		a := one.Run(c.Program, c.State, probe.Recording(0))
		b := other.Run(c.Program, c.State, probe.Recording(1))
		switch probe.Ran(a); semantics.Compare(c.Program, a, b) {
		case semantics.Agree:
			if probe.Number%unwatchedEvery == 0 && feature.MainFunction.In(s.Lang) && other.Name == s.Machine.Name {
				return sameUnwatched(probe, c, other, b)
			}
			return campaign.Holds()
		case semantics.CannotTell:
			return undecided(a, b)
		}
		return s.differ(probe, c, semantics.Mismatch(a, b), one, other, semantics.Outcomes{a}, semantics.Outcomes{b})
	}
}

// included checks that each outcome that one semantics allows, another allows too.
func (s Setup) included(part, whole semantics.Semantics) checkFunc {
	return func(probe *campaign.Probe, c gen.Case) campaign.Result {
		some := part.Outcomes(c.Program, c.State, probe.Recording(0))
		all := whole.Outcomes(c.Program, c.State, probe.Recording(1))
		switch probe.Ran(some.Typical()); semantics.Included(c.Program, probe.Budget(), some, all) {
		case semantics.Agree:
			return campaign.Holds()
		case semantics.CannotTell:
			return undecided(some.Typical(), all.Typical())
		}
		return s.differ(probe, c, "missing outcome", part, whole, some, all)
	}
}

// differ is the failure of two semantics that gave the outcomes a and b. It shows the others too, which tells who is wrong.
func (s Setup) differ(probe *campaign.Probe, c gen.Case, kind string, one, other semantics.Semantics, a, b semantics.Outcomes) campaign.Result {
	return campaign.Differ(kind, func(into *reports.Counterexample) {
		into.Difference = semantics.Difference(a, b)
		into.Runs = append(into.Runs, one.Explain(c.Program, c.State, probe.Budget()), other.Explain(c.Program, c.State, probe.Budget()))
		for _, third := range []semantics.Semantics{s.SmallStep, s.Machine, s.Denot} {
			if third.Name != one.Name && third.Name != other.Name && third.Supports(c.Program.Dialect) == nil {
				into.Runs = append(into.Runs, third.Explain(c.Program, c.State, probe.Budget()))
			}
		}
	})
}

// One case in so many is run unwatched too, as is every case that is given.
const unwatchedEvery = 8

// sameUnwatched runs a case again without recording its rules, which lets the machine take shortcuts in C0.
func sameUnwatched(probe *campaign.Probe, c gen.Case, by semantics.Semantics, watched value.Outcome) campaign.Result {
	if o := by.Run(c.Program, c.State, probe.Budget()); semantics.Compare(c.Program, watched, o) == semantics.Disagree {
		return campaign.Failf("shortcut", "%s gives %s step by step, but %s when it takes shortcuts", by.Name, watched, o)
	}
	return campaign.Holds()
}
