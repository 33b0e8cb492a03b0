package derive

// table is a hash table whose user makes the entries and compares them. It is far quicker to clear than a map.
type table[T any] struct {
	buckets []*entry[T] // their number is a power of 2
	entries int
}

type entry[T any] struct {
	value T
	hash  uint64
	next  *entry[T]
}

// chain returns the first of a list of entries, among which are all that have some hash.
func (t *table[T]) chain(hash uint64) *entry[T] { return t.buckets[hash&uint64(len(t.buckets)-1)] }

func (t *table[T]) add(e *entry[T], hash uint64) {
	if t.entries++; t.entries > len(t.buckets) {
		old := t.buckets
		t.buckets = make([]*entry[T], 4*len(old))
		for _, moved := range old {
			for moved != nil {
				next := moved.next
				t.link(moved)
				moved = next
			}
		}
	}
	e.hash = hash
	t.link(e)
}

func (t *table[T]) link(e *entry[T]) {
	bucket := &t.buckets[e.hash&uint64(len(t.buckets)-1)]
	e.next, *bucket = *bucket, e
}

// clear also goes back to a few buckets, since clearing many would slow every later case.
func (t *table[T]) clear() {
	const few = 256
	switch {
	case len(t.buckets) != few:
		t.buckets = make([]*entry[T], few)
	case t.entries > 0:
		clear(t.buckets)
	}
	t.entries = 0
}
