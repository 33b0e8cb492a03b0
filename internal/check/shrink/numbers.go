package shrink

import (
	"math/big"

	"github.com/semprop/semprop/value"
)

var zero, one, two = value.NewInt(0), value.NewInt(1), value.NewInt(2)

// numberShrinker brings the numbers of a failing case towards 0, whatever kind of case holds them.
type numberShrinker struct {
	*budget
	// numbers returns a copy of the list of the current case's numbers.
	numbers func() []value.Int
	// tryNumbers goes on from the case with these numbers, if it is simpler and fails.
	tryNumbers func([]value.Int) bool
}

// set tries n at some places of the list.
func (s numberShrinker) set(places []int, n value.Int) bool {
	numbers := s.numbers()
	for _, i := range places {
		numbers[i] = n
	}
	return s.tryNumbers(numbers)
}

// zeroNumbers sets long stretches of numbers to 0 at once.
func (s numberShrinker) zeroNumbers() {
	s.inChunks(func() int { return len(s.nonZero()) }, 4, func(from, to int) bool {
		return s.set(s.nonZero()[from:to], zero)
	})
}

func (s numberShrinker) nonZero() (places []int) {
	for i, n := range s.numbers() {
		if n.Sign() != 0 {
			places = append(places, i)
		}
	}
	return places
}

// eachNumber calls lower for the places of equal numbers together, and then for each place alone.
func (s numberShrinker) eachNumber(lower func(places []int, n value.Int)) {
	for _, i := range s.nonZero() {
		if s.spent() {
			return
		}
		numbers := s.numbers()
		var equal []int
		for j, n := range numbers {
			if n.Equal(numbers[i]) {
				equal = append(equal, j)
			}
		}
		if len(equal) > 1 && equal[0] == i {
			lower(equal, numbers[i])
		}
		lower([]int{i}, s.numbers()[i])
	}
}

// minimizeNumbers makes a fixed number of rounds. Otherwise two large numbers
// that must stay close could be lowered in turn, by 1 at each run.
func (s numberShrinker) minimizeNumbers() {
	s.toFixpoint(s.zeroNumbers, s.smallNumbers)
	s.pairedNumbers()
	s.leastNumbers()
	if s.pairedNumbers() {
		s.leastNumbers()
	}
	s.zerosFirst()
}

// zerosFirst settles which of two numbers is 0 when either could be, so that the result does not depend on the start.
func (s numberShrinker) zerosFirst() {
	const most = 6
	count := min(len(s.numbers()), most)
	for i := range count {
		for j := count - 1; j > i; j-- {
			numbers := s.numbers()
			if numbers[i].Sign() != 0 && numbers[j].Sign() == 0 {
				numbers[i], numbers[j] = numbers[j], numbers[i]
				s.tryNumbers(numbers)
			}
		}
	}
}

// smallNumbers tries 0, 1, -1 and 2, which are enough for most failures, and then dropping the sign.
func (s numberShrinker) smallNumbers() {
	s.eachNumber(func(places []int, n value.Int) {
		for _, small := range []value.Int{zero, one, one.Neg(), two, abs(n)} {
			if weight(small).Cmp(weight(n)) < 0 && s.set(places, small) {
				return
			}
		}
	})
}

// leastNumbers finds for each number the least magnitude that fails.
func (s numberShrinker) leastNumbers() {
	s.eachNumber(func(places []int, n value.Int) {
		fails := func(size value.Int) bool { return s.set(places, size.Mul(value.NewInt(int64(n.Sign())))) }
		size := leastPower(abs(n), zero, fails)
		// The failure may need the last bits, as when the number has to be odd.
		if _, last, _ := size.DivMod(value.NewInt(4), value.Truncate); last.Sign() != 0 {
			size = leastPower(size, last, fails)
		}
		bisect(size, fails)
		if lower, found := firstFailing(abs(s.numbers()[places[0]]), fails); found {
			bisect(lower, fails)
		}
	})
}

// firstFailing goes up to a size in steps of a third. It finds a lower range that fails where
// bisection does not, because ranges that fail and pass alternate, as they do when a product overflows.
func firstFailing(size value.Int, fails func(value.Int) bool) (value.Int, bool) {
	for n := int64(8); n > 0 && value.NewInt(n).Cmp(size) < 0; n += n / 3 {
		if fails(value.NewInt(n)) {
			return value.NewInt(n), true
		}
	}
	return size, false
}

// leastPower returns the least of size and those powers of two, plus an offset, that fail.
func leastPower(size, offset value.Int, fails func(value.Int) bool) value.Int {
	low, high := 0, size.Sub(one).Big().BitLen()
	for low < high {
		// Most numbers can be small, so the first guesses are.
		middle := min((low+high)/2, 2*low+2)
		if power := value.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(middle))).Add(offset); fails(power) {
			size, high = power, middle
		} else {
			low = middle + 1
		}
	}
	return size
}

// bisect searches below a size that fails, where the power of two below does not.
func bisect(high value.Int, fails func(value.Int) bool) {
	// If the two numbers below it pass, this is probably a threshold or the one constant that matters.
	switch {
	case high.Cmp(two) <= 0:
		return
	case fails(high.Sub(one)):
		high = high.Sub(one)
	case fails(high.Sub(two)):
		high = high.Sub(two)
	default:
		for _, n := range []value.Int{value.NewInt(3), value.NewInt(5), half(high)} {
			if n.Cmp(high) < 0 && fails(n) {
				break
			}
		}
		return
	}
	// The leading bits say most of it, and each further one costs a run.
	const precision = 64
	low := half(high).Sub(one)
	for range precision {
		middle := half(low.Add(high))
		switch {
		case middle.Equal(low):
			return
		case fails(middle):
			high = middle
		default:
			low = middle
		}
	}
}

// pairedNumbers changes two numbers at once, keeping their difference, their sum or their ratio.
func (s numberShrinker) pairedNumbers() (lowered bool) {
	const most, rounds = 5, 4
	places := s.nonZero()
	places = places[:min(len(places), most)]
	for k, i := range places {
		for _, j := range places[k+1:] {
			for round := 0; round < rounds && s.lowerPair(i, j); round++ {
				lowered = true
			}
		}
	}
	return lowered
}

func (s numberShrinker) lowerPair(i, j int) bool {
	numbers := s.numbers()
	a, b := numbers[i], numbers[j]
	for _, pair := range [][2]value.Int{
		{zero, b.Sub(a)}, {a.Sub(b), zero}, {a.Neg(), b.Neg()}, {one, a.Mul(b)}, {zero, a.Add(b)},
		{half(a), half(b)}, {a.Sub(half(a)), b.Sub(half(a))},
	} {
		if s.tryNumbers(replaced(replaced(numbers, i, pair[0]), j, pair[1])) {
			return true
		}
	}
	return false
}

func abs(n value.Int) value.Int {
	if n.Sign() < 0 {
		return n.Neg()
	}
	return n
}

func half(n value.Int) value.Int {
	q, _, _ := n.DivMod(two, value.Truncate)
	return q
}
