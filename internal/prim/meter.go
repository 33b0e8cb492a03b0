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
	// MinDepth is the nesting of terms under evaluation, through all calls, that every semantics has room for.
	MinDepth = 200_000

	// Fuel does not bound the cost of arithmetic on large integers or of
	// comparing large values, so each unit of fuel brings a budget of words.
	workPerFuel = 64
	baseWork    = 1 << 20

	// One call may allocate much, so the heap is checked whenever the fuel
	// spent has grown by half, within these bounds, and after this much work.
	leastFuelPerCheck = 1 << 7
	mostFuelPerCheck  = 1 << 12
	workPerCheck      = 1 << 22
)

type meter struct {
	spent, fuel   int
	work, maxWork int
	nextCheck     int
}

func newMeter(fuel int) meter {
	return meter{fuel: fuel, nextCheck: leastFuelPerCheck, maxWork: baseWork + workPerFuel*min(fuel, math.MaxInt/(2*workPerFuel))}
}

// Spend takes the unit of fuel that a call costs, once its arguments are ready.
func (m *meter) Spend() *Stop {
	if m.spent == m.fuel {
		return OutOfFuel
	}
	m.spent++
	if m.spent == m.nextCheck {
		return m.periodicCheck()
	}
	return nil
}

func (m *meter) periodicCheck() *Stop {
	m.nextCheck += min(max(m.spent/2, leastFuelPerCheck), mostFuelPerCheck)
	return checkHeap()
}

func (m *meter) charge(words int) *Stop {
	before := m.work
	m.work += words
	switch {
	case m.work > m.maxWork:
		return TooMuchWork
	case before/workPerCheck != m.work/workPerCheck:
		return checkHeap()
	}
	return nil
}

func checkHeap() *Stop {
	if HeapExceeds(MaxHeap) {
		return TooMuchHeap
	}
	return nil
}

// HeapExceeds reports whether the process keeps more than so many bytes alive.
func HeapExceeds(bytes uint64) bool {
	// The figure counts garbage too. The margin keeps collections apart when the heap is nearly full.
	const inUse = "/memory/classes/heap/objects:bytes"
	if metric(inUse) <= bytes+bytes/8 {
		return false
	}
	runtime.GC()
	return metric(inUse) > bytes
}

// HeapMayHaveFilled reports whether the process has ever had as much memory as MaxHeap.
func HeapMayHaveFilled() bool { return metric("/memory/classes/total:bytes") > MaxHeap }

func metric(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// Fuel returns the fuel that the run started with.
func (m *meter) Fuel() int { return m.fuel }

// Spent returns the fuel that the run has used.
func (m *meter) Spent() int { return m.spent }
