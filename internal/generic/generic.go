// Package generic has the small generic functions and types that the standard library lacks.
package generic

// Map returns what f gives for each item.
func Map[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// Either returns a if first is true, and otherwise b.
func Either[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// Spread returns at most n of the items, evenly spaced: the first of each of n equal parts, or the last of each.
func Spread[T any](items []T, n int, last bool) []T {
	if len(items) <= n {
		return items
	}
	chosen := make([]T, n)
	for i := range chosen {
		chosen[i] = items[Either(last, (i+1)*len(items)/n-1, i*len(items)/n)]
	}
	return chosen
}
