package ruleclaims

import (
	"fmt"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/render/english"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/explain"
	"github.com/semprop/semprop/internal/rules/spec"
	"github.com/semprop/semprop/reports"
)

// The number of cases of a claim when the campaign sets no budget, and the least for a false claim.
const usualCases, falseClaimCases = 2000, 20_000

// A counterexample keeps this many judgements or steps of the proof of each premise.
const maxPremiseProof = 150

// claimChecker judges the cases of one claim.
type claimChecker struct {
	*File
	claim *spec.Claim
	fuel  int
}

// NeedClaims returns an error unless f has a claim.
func (f *File) NeedClaims() error {
	if len(f.Claims) == 0 {
		return fmt.Errorf("%s has no claim to check: a claim is written as a rule whose line ends in \"claim NAME\"", f.Path)
	}
	return nil
}

// Checker returns the property of one of f's claims.
func (f *File) Checker(claim *spec.Claim, o Options) campaign.Checker {
	c := &claimChecker{File: f, claim: claim, fuel: o.Fuel}
	info := campaign.Info{Name: claim.Name, Lang: f.Name, Statement: c.statement(), Cases: usualCases, GivesUp: true, Rules: f.ruleTables()}
	if claim.False {
		info.Role, info.Cases, info.TakesBudget = reports.FalseClaim, falseClaimCases, true
	}
	if len(claim.Generated) == 0 {
		info.Cases, info.Exhaustive = 1, true
	}
	subject := f.subject(claim, o.Size, 0)
	subject.Describe = func(in instance, into *reports.Counterexample) { describe(f.PrintCase(claim, in.terms), in, into) }
	subject.Load = func(saved reports.Counterexample) (instance, error) {
		terms, err := f.Case("", saved.Program, claim)
		named, _ := testcase.ClaimOf("", saved.Program) // whoever read the file has seen any error
		// A case may be for another claim, or from before the grammar changed.
		return instance{terms: terms, given: true, foreign: err != nil || named != "" && named != claim.Name}, nil
	}
	return &campaign.Property[instance]{Info: info, Subject: subject, Check: c.check}
}

func (c *claimChecker) statement() string {
	all := func(lines []*spec.Premise) string {
		return english.Join(lines, " and ", func(p *spec.Premise) string { return c.PrintPremise(p, nil) })
	}
	conclusion := english.Join(c.claim.Alternatives, ", or ", all)
	if len(c.claim.Premises) == 0 {
		return conclusion
	}
	return "If " + all(c.claim.Premises) + ", then " + conclusion
}

func (c *claimChecker) check(probe *campaign.Probe, in instance) campaign.Result {
	if in.foreign {
		return campaign.Discard()
	}
	var o derive.Outcome
	withMachine(probe, in.fuel(c.fuel), func(m *derive.Machine) { o = m.Test(c.claim, in.terms) })
	switch o.Verdict {
	case derive.Unmet:
		return campaign.Discard()
	case derive.Holds:
		return campaign.Holds()
	case derive.Fails:
		return campaign.Fail("the conclusion fails", func(into *reports.Counterexample) { c.explain(in, into) })
	}
	if o.InConclusion && o.Limit.On == derive.Recursion {
		return campaign.Doubt("the premises hold, but the search for the conclusion goes round in a circle" + c.forCase(c.claim, in))
	}
	result := c.pastLimit(o.Limit, c.claim, in)
	if o.InConclusion && c.seemsToDiverge(in) {
		return result.OrDoubt("the premises hold, but the search for the conclusion does not end" + c.forCase(c.claim, in))
	}
	return result
}

// explain runs a failing case again, to show the proofs of its premises and why each alternative fails.
func (c *claimChecker) explain(in instance, into *reports.Counterexample) {
	fuel := max(in.fuel(c.fuel), derive.RunFuel)
	o := derive.Proving(in.fuel(c.fuel)).Test(c.claim, in.terms)
	for i, proof := range o.Proofs {
		into.Premises = append(into.Premises, reports.Run{
			By: c.PrintPremise(c.claim.Premises[i], nil), Outcome: explain.Proved(c.Language, proof), Trace: explain.Trace(c.Language, proof, maxPremiseProof),
		})
	}
	var failures []*derive.Failure
	for _, lines := range c.claim.Alternatives {
		failure := derive.Proving(fuel).Why(lines, o.Env)
		if failure == nil {
			into.Message = "The conclusion does not hold, and there was too little fuel to say why."
			return
		}
		failures = append(failures, failure)
	}
	failed := english.Join(failures, " nor ", func(f *derive.Failure) string { return explain.Failed(c.Language, f) })
	if len(failures) == 1 {
		into.Message, into.Why = failed+" does not hold.", explain.Reason(c.Language, failures[0])
		return
	}
	into.Message = "Neither " + failed + " holds."
	into.Why = english.Join(failures, "\n", func(f *derive.Failure) string { return explain.Why(c.Language, f) })
}
