package passes

import "testing"

func TestEveryPassBreaksItsWitness(t *testing.T) {
	for _, pass := range All() {
		c, err := pass.Least()
		if err != nil {
			t.Error(err)
		} else if !pass.Breaks(c) {
			t.Errorf("%s keeps the meaning of %s", pass.Name, pass.Witness)
		}
	}
}
