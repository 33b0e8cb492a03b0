package cli

import "os"

// heapFloor returns bytes that make garbage collections rarer for as long as
// they are kept, or none if the user has tuned the collector.
//
// A campaign keeps almost nothing alive, so the collector, which waits for the
// heap to double, would run all the time. Bytes that are never touched count as
// live but take no memory. Unlike a higher GOGC, they hardly affect a large heap.
func heapFloor() []byte {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	return make([]byte, 24<<20)
}
