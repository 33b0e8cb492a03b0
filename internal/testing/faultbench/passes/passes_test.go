package passes

import "testing"

func TestEveryPassBreaksItsWitness(t *testing.T) {
	for _, pass := range All() {
		if !pass.Breaks(pass.Least()) {
			t.Errorf("%s keeps the meaning of %s", pass.Name, pass.Witness)
		}
	}
}
