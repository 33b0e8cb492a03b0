package ruleclaims

import (
	"fmt"
	"slices"
	"sync"

	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/explain"
	"github.com/semprop/semprop/internal/rules/generate"
	"github.com/semprop/semprop/internal/rules/spec"
)

// The sample has so many cases, over all the claims of a file. A rule that uses up the fuel of so many
// of them before it gives an answer is not waited for, since each of those is costly.
const sampleCases, sampleLimits = 6000, 20

// sample is a fixed sequence of cases. It tells a rule that never ends from one, such as that of a loop, that
// only some programs keep busy. It is run no further than it must be, which does not change what it says.
type sample struct {
	sync.Mutex
	claims     []*spec.Claim
	generators []*generate.Generator
	machine    *derive.Machine
	fired      derive.Fired
	limits     map[*spec.Rule]int // other than on recursion, that each met before it first gave an answer
	tried      int
}

// everAnswers reports whether a rule gives an answer in some case of the sample.
func (f *File) everAnswers(rule *spec.Rule) bool {
	s := &f.sample
	s.Lock()
	defer s.Unlock()
	if s.machine == nil {
		s.machine, s.claims, s.limits = derive.New(derive.CaseFuel), slices.Clone(f.Claims), map[*spec.Rule]int{}
		if f.Program != nil {
			s.claims = append(s.claims, &f.Program.Claim)
		}
		for _, c := range s.claims {
			s.generators = append(s.generators, generate.New(f.Definition, c, 0))
		}
	}
	for ; s.tried < sampleCases && !s.fired.Has(rule) && s.limits[rule] < sampleLimits; s.tried++ {
		i, k := s.tried%len(s.claims), s.tried/len(s.claims)
		if k > 0 && len(s.claims[i].Generated) == 0 {
			continue
		}
		s.machine.Reset()
		limit := s.machine.Test(s.claims[i], s.generators[i].Case(gen.Seeded(1, uint64(k)), k)).Limit
		for table := range s.fired {
			s.fired[table].Merge(&s.machine.Fired[table])
		}
		if limit != nil && limit.Rule != nil && limit.On != derive.Recursion && !s.fired.Has(limit.Rule) {
			s.limits[limit.Rule]++
		}
	}
	return s.fired.Has(rule) && s.limits[rule] < sampleLimits
}

// pastLimit is the result of a case that met a limit. Other cases cannot make up for a rule that never ends.
func (f *File) pastLimit(limit *derive.Limit, c *spec.Claim, in instance) campaign.Result {
	if limit.Rule == nil || f.everAnswers(limit.Rule) {
		return campaign.PastLimit(limit.On)
	}
	return campaign.Futile(fmt.Sprintf("the rule %s (line %d) seems to call itself for ever: it gave no answer in any case of a sample, and went past the limit on %s%s",
		limit.Rule.Name, limit.Rule.At.Line, limit.On, f.forCase(c, in)))
}

// forCase ends a sentence with the terms of a case.
func (f *File) forCase(c *spec.Claim, in instance) string {
	text, before := "", " for "
	for i, t := range in.terms {
		text, before = text+before+c.Generated[i].Name+" = "+explain.Term(f.Language, t), ", "
	}
	return text
}
