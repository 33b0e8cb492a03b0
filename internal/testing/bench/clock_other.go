//go:build !unix

package bench

import "time"

// Clock falls back on the time of day.
func Clock() time.Duration { return time.Duration(time.Now().UnixNano()) }
