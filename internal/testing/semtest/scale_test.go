package semtest

import (
	"runtime"
	"testing"
)

func TestPeakGrowthTellsKeptMemoryFromGarbage(t *testing.T) {
	const size = 8 << 20
	growth := func(keep bool) int {
		return PeakGrowth(func() {
			blocks := make([][]byte, 8)
			for i := range blocks {
				if blocks[i] = make([]byte, size/len(blocks)); !keep {
					blocks[i] = nil
				}
				runtime.GC()
				runtime.GC()
			}
			runtime.KeepAlive(blocks)
		})
	}
	if kept, dropped := growth(true), growth(false); kept < size/2 || dropped > size/2 {
		t.Errorf("saw %d bytes when %d were kept, and %d when none were", kept, size, dropped)
	}
}
