package notation

// symbol is a terminal or a nonterminal of a cfg.
type symbol int32

// cfgRule has a body that is not empty. Its tree has its label, or without one is that of its only nonterminal.
type cfgRule struct {
	head  symbol
	body  []symbol
	label *label
	cost  cost
	index int32
}

// cost ranks the readings of a text. Only the cheapest count, and two of those are an ambiguity.
type cost int64

// cfg is a context-free grammar in which no symbol derives itself alone.
type cfg struct {
	// names say what errors call each symbol.
	names    []string
	terminal []bool
	rules    []*cfgRule

	// finish works out the rest.
	startingWith [][]*cfgRule
	// corners are the symbols that each one can start with, itself too, and follow those that can come after it.
	corners, follow []symbolSet
	// rank is higher for the head of a rule with one symbol than for that symbol.
	rank []int32
}

func (g *cfg) newSymbol(name string, terminal bool) symbol {
	g.names, g.terminal = append(g.names, name), append(g.terminal, terminal)
	return symbol(len(g.names) - 1)
}

func (g *cfg) add(head symbol, l *label, c cost, body ...symbol) {
	g.rules = append(g.rules, &cfgRule{head, body, l, c, int32(len(g.rules))})
}

func (g *cfg) newSet() symbolSet { return make(symbolSet, len(g.names)/64+1) }

func (g *cfg) finish() {
	n := len(g.names)
	g.startingWith, g.corners, g.follow, g.rank = make([][]*cfgRule, n), make([]symbolSet, n), make([]symbolSet, n), make([]int32, n)
	// heads are those of the rules that start with each symbol, and lasts end the rules of each head.
	heads, lasts, units := make([][]symbol, n), make([][]symbol, n), make([][]symbol, n)
	for s := range symbol(n) {
		g.corners[s], g.follow[s] = g.newSet(), g.newSet()
		g.corners[s].add(s)
	}
	for _, r := range g.rules {
		first := r.body[0]
		g.startingWith[first] = append(g.startingWith[first], r)
		heads[first], lasts[r.head] = append(heads[first], r.head), append(lasts[r.head], r.body[len(r.body)-1])
		if len(r.body) == 1 {
			units[r.head] = append(units[r.head], first)
		}
	}
	spread(g.corners, heads)
	for _, r := range g.rules {
		for i, s := range r.body[1:] {
			g.follow[r.body[i]].addAll(g.corners[s])
		}
	}
	spread(g.follow, lasts)
	var ranked int32
	var visit func(symbol)
	visit = func(s symbol) {
		if g.rank[s] == 0 {
			for _, unit := range units[s] {
				visit(unit)
			}
			ranked++
			g.rank[s] = ranked
		}
	}
	for s := range symbol(n) {
		visit(s)
	}
}

// spread adds each set to those that its edges lead to, until none grows.
func spread(sets []symbolSet, edges [][]symbol) {
	queue, queued := make([]symbol, len(sets)), make([]bool, len(sets))
	for s := range queue {
		queue[s], queued[s] = symbol(s), true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		queued[from] = false
		for _, to := range edges[from] {
			if sets[to].addAll(sets[from]) && !queued[to] {
				queue, queued[to] = append(queue, to), true
			}
		}
	}
}

type symbolSet []uint64

func (set symbolSet) has(s symbol) bool { return set[s>>6]>>(s&63)&1 != 0 }
func (set symbolSet) add(s symbol)      { set[s>>6] |= 1 << (s & 63) }

func (set symbolSet) addAll(other symbolSet) (grew bool) {
	for i, word := range other {
		grew = grew || word&^set[i] != 0
		set[i] |= word
	}
	return grew
}
