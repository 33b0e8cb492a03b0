package prim

import (
	"math"
	"runtime"
	"runtime/metrics"
)

// The limits of a run. Past one, the outcome is unknown.
const (
	// MaxWidth is the size of an integer, in bits.
	MaxWidth = 1 << 20
	// MaxHeap is the live memory of the process, in bytes.
	MaxHeap = 1 << 30

	// Fuel does not bound the cost of arithmetic on large integers or of
	// comparing large values, so each unit of fuel brings a budget of words.
	workPerFuel = 64
	baseWork    = 1 << 20

	// One call may allocate much, so the heap is looked at whenever the fuel
	// spent has grown by half, within these bounds, and after this much work.
	leastFuelPerLook = 1 << 7
	mostFuelPerLook  = 1 << 12
	workPerLook      = 1 << 22
)

type meter struct {
	spent, fuel   int
	work, maxWork int
	nextLook      int
}

func newMeter(fuel int) meter {
	return meter{fuel: fuel, nextLook: leastFuelPerLook, maxWork: baseWork + workPerFuel*min(fuel, math.MaxInt/(2*workPerFuel))}
}

// Spend takes the unit of fuel that a call costs, once its arguments are ready.
func (m *meter) Spend() *Stop {
	if m.spent == m.fuel {
		return OutOfFuel
	}
	m.spent++
	if m.spent == m.nextLook {
		return m.look()
	}
	return nil
}

func (m *meter) look() *Stop {
	m.nextLook += min(max(m.spent/2, leastFuelPerLook), mostFuelPerLook)
	return CheckHeap()
}

func (m *meter) charge(words int) *Stop {
	before := m.work
	m.work += words
	switch {
	case m.work > m.maxWork:
		return tooMuchWork
	case before/workPerLook != m.work/workPerLook:
		return CheckHeap()
	}
	return nil
}

// CheckHeap returns a limit if the process holds more than MaxHeap.
func CheckHeap() *Stop {
	// The figure counts garbage too. The margin keeps collections apart when the heap is nearly full.
	if heapInUse() <= MaxHeap+MaxHeap/8 {
		return nil
	}
	if runtime.GC(); heapInUse() > MaxHeap {
		return tooMuchHeap
	}
	return nil
}

func heapInUse() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// Fuel returns the fuel that the run started with.
func (m *meter) Fuel() int { return m.fuel }

// Spent returns the fuel that the run has used.
func (m *meter) Spent() int { return m.spent }

// Rewind is Restore for a search that gives each path its own fuel: it also sets what is spent.
func (r *Run) Rewind(globals []Value, spent int) {
	r.Restore(globals)
	r.spent = spent
}
