package cluster

import (
	"os"
	"slices"
	"testing"

	"go.yaml.in/yaml/v3"
)

type podCondition struct{ Type, Status string }

type failureRule struct {
	Action     string
	Conditions []podCondition `yaml:"onPodConditions"`
	ExitCodes  struct {
		Operator string
		Values   []int
	} `yaml:"onExitCodes"`
}

// action is what Kubernetes does about a failed pod: the first rule that matches decides, and with none it counts as a retry.
func action(rules []failureRule, status int, evicted bool) string {
	for _, rule := range rules {
		if evicted && slices.Contains(rule.Conditions, podCondition{"DisruptionTarget", "True"}) ||
			rule.ExitCodes.Operator == "In" && slices.Contains(rule.ExitCodes.Values, status) {
			return rule.Action
		}
	}
	return "Count"
}

func TestOnlyACrashUsesUpARetry(t *testing.T) {
	text, err := os.ReadFile("job.yaml")
	if err != nil {
		t.Fatal(err)
	}
	var job struct {
		Spec struct {
			Policy struct{ Rules []failureRule } `yaml:"podFailurePolicy"`
		}
	}
	if err := yaml.Unmarshal(text, &job); err != nil {
		t.Fatal(err)
	}
	const killed = 137
	for _, test := range []struct {
		status  int
		evicted bool
		want    string
	}{
		{3, true, "Ignore"}, {1, true, "Ignore"}, {killed, true, "Ignore"},
		{1, false, "FailIndex"}, {2, false, "FailIndex"}, {killed, false, "Count"},
	} {
		if got := action(job.Spec.Policy.Rules, test.status, test.evicted); got != test.want {
			t.Errorf("%+v: got %s", test, got)
		}
	}
}
