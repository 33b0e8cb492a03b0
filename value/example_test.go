package value_test

import (
	"fmt"

	"github.com/semprop/semprop/value"
)

func ExampleState() {
	before, _ := value.ParseState("n=6,k=-1")
	after := before.With("n", value.Of(before.Int("n").Mul(value.NewInt(7))))
	fmt.Println(before, after)
	// Output: {k = -1, n = 6} {k = -1, n = 42}
}

func ExampleInt_DivMod() {
	for _, rounding := range []value.Rounding{value.Truncate, value.Floor, value.Euclid} {
		fmt.Println(value.NewInt(-9).DivMod(value.NewInt(4), rounding))
	}
	// Output:
	// -2 -1 true
	// -3 3 true
	// -3 3 true
}
