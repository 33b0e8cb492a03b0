package prover

import (
	"cmp"
	"time"

	"github.com/semprop/semprop/internal/hoare/smt"
)

// The defaults of Options, and the largest Bound.
const (
	DefaultCases   = 2000
	DefaultFuel    = 2_000_000
	DefaultTimeout = 20 * time.Second
	DefaultBound   = 32
	MaxBound       = 10_000
)

// Options is hoare.Options, which documents its fields.
type Options struct {
	Total       bool
	Seed        uint64
	Cases, Fuel int
	Solver      string
	Timeout     time.Duration
	Bound       int
	Outline     bool
}

func (o Options) withDefaults() Options {
	o.Cases, o.Fuel = cmp.Or(o.Cases, DefaultCases), cmp.Or(o.Fuel, DefaultFuel)
	o.Solver, o.Timeout, o.Bound = cmp.Or(o.Solver, smt.Z3), cmp.Or(o.Timeout, DefaultTimeout), cmp.Or(o.Bound, DefaultBound)
	return o
}
