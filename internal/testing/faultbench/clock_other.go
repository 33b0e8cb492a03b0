//go:build !unix

package main

import "time"

// clock falls back on the time of day.
func clock() time.Duration { return time.Duration(time.Now().UnixNano()) }
