package checkpoint

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/reports"
)

// Report returns the report of the campaign in some folders, with its shards merged.
func Report(dirs ...string) (*reports.Report, error) {
	var shards []record
	for _, dir := range dirs {
		records, err := readRecords(dir)
		if err != nil {
			return nil, err
		}
		if len(records) == 0 {
			return nil, fmt.Errorf("%s holds no campaign: give a folder that \"semprop check --out\" wrote", dir)
		}
		shards = append(shards, records...)
	}
	slices.SortStableFunc(shards, func(a, b record) int { return cmp.Compare(a.Plan.Shard, b.Plan.Shard) })
	merged, code := &shards[0].Report, shards[0].Plan.Code
	code.Files = map[string]string{}
	maps.Copy(code.Files, shards[0].Plan.Code.Files)
	for i, shard := range shards[1:] {
		if err := belongsAfter(shards[i], shard); err != nil {
			return nil, err
		}
		if difference := code.difference(shard.Plan.Code); difference != "" {
			return nil, fmt.Errorf("%s is of another build than the shards before it: %s; run the outdated ones again", shard.path, difference)
		}
		maps.Copy(code.Files, shard.Plan.Code.Files) // a shard may know of files that the first does not
		add(merged, shard.Report)
	}
	merged.Checked = new(0)
	if plan := shards[0].Plan; len(shards) > 1 && plan.Flags["exec"] != "" && plan.Code.Revision == "" {
		merged.Properties[0].Notes = append(merged.Properties[0].Notes, "the shards had no --revision, so a file that the command reads may have changed between them")
	}
	gaps := gaps(shards)
	campaign.Conclude(merged, gaps)
	merged.Reason = cmp.Or(merged.Reason, gaps)
	return merged, nil
}

func belongsAfter(before, r record) error {
	difference := r.Plan.difference(before.Plan)
	sameProperty := func(a, b reports.Property) bool { return a.Name == b.Name && a.Lang == b.Lang }
	switch {
	case difference != "":
	case r.Plan.Cases != before.Plan.Cases || r.Plan.Seconds != before.Plan.Seconds:
		difference = "another --cases or --time"
	case !slices.EqualFunc(r.Report.Properties, before.Report.Properties, sameProperty):
		difference = "other properties"
	case r.Plan.Shard == before.Plan.Shard:
		return fmt.Errorf("shard %d is repeated: %s and %s", r.Plan.Shard, before.path, r.path)
	default:
		return nil
	}
	return fmt.Errorf("%s is from another campaign than %s: it has %s", r.path, before.path, difference)
}

func add(sum *reports.Report, shard reports.Report) {
	sum.Seconds = max(sum.Seconds, shard.Seconds)
	sum.Rules = campaign.MergeCoverage(sum.Rules, shard.Rules)
	for i, more := range shard.Properties {
		p := &sum.Properties[i]
		if p.Role != reports.Claim || p.Exhaustive { // every shard checks all of it
			if more.Cases > p.Cases {
				*p = more
			}
			continue
		}
		p.Add(more.Counts)
		p.Seconds = max(p.Seconds, more.Seconds)
		p.Doubt = cmp.Or(p.Doubt, more.Doubt)
		for _, c := range more.Counterexamples {
			p.Counterexamples = campaign.AddCounterexample(p.Counterexamples, c)
		}
		slices.SortStableFunc(p.Counterexamples, func(a, b reports.Counterexample) int { return cmp.Compare(a.FoundAfter, b.FoundAfter) })
	}
}

// gaps says which shards are missing or unfinished. The shards are in order.
func gaps(shards []record) string {
	const mostNamed = 10
	total := shards[0].Plan.Shards
	var missing, unfinished, found []string
	present := map[int]bool{}
	for _, shard := range shards {
		if present[shard.Plan.Shard] = true; !shard.Finished {
			unfinished = append(unfinished, strconv.Itoa(shard.Plan.Shard))
		}
	}
	for i := 0; i < total && len(missing) <= mostNamed; i++ {
		if !present[i] {
			missing = append(missing, strconv.Itoa(i))
		}
	}
	if len(missing) > mostNamed {
		missing[mostNamed] = "…"
	}
	if len(missing) > 0 {
		found = append(found, fmt.Sprintf("missing shards of %d: %s", total, strings.Join(missing, ", ")))
	}
	switch {
	case len(unfinished) == 0:
	case total == 1:
		found = append(found, campaign.Unfinished)
	default:
		found = append(found, "unfinished shards: "+strings.Join(unfinished, ", "))
	}
	return strings.Join(found, "; ")
}
