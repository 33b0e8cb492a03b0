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
