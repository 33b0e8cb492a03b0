package ruleclaims

import (
	"fmt"
	"slices"
	"sync"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/rules/derive"
	"github.com/semprop/semprop/internal/rules/explain"
	"github.com/semprop/semprop/internal/rules/generate"
	"github.com/semprop/semprop/internal/rules/spec"
)

// The sample has so many cases of each claim of a file. A rule or an equation that uses up the fuel of
// so many of them before it gives an answer is not waited for, since each of those is costly.
const sampleCases, sampleLimits = 1000, 20

// sample is a fixed sequence of cases. It tells a rule that never ends from one, such as that of a loop, that
// only some programs keep busy. It is run no further than it must be, which does not change what it says.
type sample struct {
	sync.Mutex
	claims     []*spec.Claim
	generators []*generate.Generator
	machine    *derive.Machine
	limits     map[ast.Pos]int // other than on recursion, that each met before it first gave an answer
	tried      int
}

// suspect is a rule or an equation that was under way when a limit was met.
type suspect struct {
	name string
	at   ast.Pos
}

func suspects(limit *derive.Limit) (all []suspect) {
	if limit != nil && limit.Equation != nil {
		all = append(all, suspect{"an equation", limit.Equation.At})
	}
	if limit != nil && limit.Rule != nil {
		all = append(all, suspect{"the rule " + limit.Rule.Name, limit.Rule.At})
	}
	return all
}

// everAnswers reports whether the rule or the equation at a position gives an answer in some case of the sample.
func (f *File) everAnswers(at ast.Pos) bool {
	s := &f.sample
	s.Lock()
	defer s.Unlock()
	if s.machine == nil {
		s.machine, s.claims, s.limits = derive.New(derive.CaseFuel), slices.Clone(f.Claims), map[ast.Pos]int{}
		s.machine.Answered = map[ast.Pos]bool{}
		if f.Program != nil {
			s.claims = append(s.claims, &f.Program.Claim)
		}
		for _, c := range s.claims {
			s.generators = append(s.generators, f.generator(c, 0))
		}
	}
	answered := s.machine.Answered
	for ; s.tried < sampleCases*len(s.claims) && !answered[at] && s.limits[at] < sampleLimits; s.tried++ {
		i, k := s.tried%len(s.claims), s.tried/len(s.claims)
		if k > 0 && len(s.claims[i].Generated) == 0 {
			continue
		}
		s.machine.Reset()
		limit := s.machine.Test(s.claims[i], s.generators[i].Case(gen.Seeded(1, uint64(k)), k)).Limit
		for _, busy := range suspects(limit) {
			if limit.On != derive.Recursion && !answered[busy.at] {
				s.limits[busy.at]++
			}
		}
	}
	return answered[at] && s.limits[at] < sampleLimits
}

// pastLimit is the result of a case that met a limit. Other cases cannot make up for a rule or an equation that never ends.
func (f *File) pastLimit(limit *derive.Limit, c *spec.Claim, in instance) campaign.Result {
	for _, busy := range suspects(limit) {
		if !f.everAnswers(busy.at) {
			return campaign.Futile(fmt.Sprintf("%s (line %d) seems to call itself for ever: it gave no answer in any case of a sample, and went past the limit on %s%s",
				busy.name, busy.at.Line, limit.On, f.forCase(c, in)))
		}
	}
	return campaign.PastLimit(limit.On)
}

// forCase ends a sentence with the terms of a case.
func (f *File) forCase(c *spec.Claim, in instance) string {
	text, before := "", " for "
	for i, t := range in.terms {
		text, before = text+before+c.Generated[i].Name+" = "+explain.Term(f.Language, t), ", "
	}
	return text
}
