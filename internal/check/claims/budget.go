package claims

import (
	"cmp"
	"math"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/value"
)

// allowance returns a limit of a check's own: least, or so much for each unit of the case's fuel if that is more.
func allowance(probe *campaign.Probe, least int, perFuel float64) int {
	return max(least, int(min(perFuel*float64(probe.Budget().Fuel), math.MaxInt32)))
}

// undecided is the result of a case in which some run was cut short. It names the limit that the first of them met.
func undecided(runs ...value.Outcome) campaign.Result {
	return campaign.PastLimit(cmp.Or(semantics.Outcomes(runs).Typical().Limit, "fuel"))
}
