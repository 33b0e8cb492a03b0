package campaign

// Shard is one of Count equal parts of a campaign: the cases whose number
// leaves Index when divided by Count. The zero Shard is the whole.
type Shard struct {
	Index, Count int
}

// Share returns how many of the first cases are in s.
func (s Shard) Share(cases int) int {
	count := max(s.Count, 1)
	return (cases - s.Index + count - 1) / count
}
