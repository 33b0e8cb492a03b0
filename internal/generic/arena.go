package generic

// An arena holds at most so many values, and leaves the rest to the collector.
const maxArena = 1 << 13

// Arena hands out values that are all dropped at once, and then uses their memory again.
// While it is not open, as at first, its values are ordinary ones.
type Arena[T any] struct {
	values []T
	// wanted is how many were taken the last time that it was open.
	used, wanted int
}

// AnyArena is an Arena of any type.
type AnyArena interface {
	Open()
	Close()
}

// Open begins a time in which no value that is taken may be kept past Close.
func (a *Arena[T]) Open() {
	if a.wanted > len(a.values) && len(a.values) < maxArena {
		a.values = make([]T, min(2*a.wanted, maxArena))
	}
	a.used = 0
}

// Close ends that time.
func (a *Arena[T]) Close() { a.wanted, a.used = a.used, len(a.values) }

// Reset is Close and then Open.
func (a *Arena[T]) Reset() {
	a.Close()
	a.Open()
}

// Take returns n values, which may hold anything.
func (a *Arena[T]) Take(n int) []T {
	if a.used += n; a.used > len(a.values) || n == 0 {
		return make([]T, n)
	}
	return a.values[a.used-n : a.used : a.used]
}

// Of returns a copy of some values.
func (a *Arena[T]) Of(values ...T) []T { return append(a.Take(len(values))[:0], values...) }

// Next returns one value, which may hold anything.
func (a *Arena[T]) Next() *T {
	if a.used++; a.used > len(a.values) {
		return new(T)
	}
	return &a.values[a.used-1]
}
