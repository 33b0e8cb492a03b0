package denot

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/prim"
	"github.com/semprop/semprop/value"
)

// reference is the meaning of a name that is written through, in ref.
type reference func(environment) (*prim.Cell, *prim.Stop)

func (m *model) reference(name ast.Name) reference {
	read := m.part(&ast.Var{Name: name})
	return func(env environment) (*prim.Cell, *prim.Stop) {
		v, stop := read(env)
		if stop != nil {
			return nil, stop
		}
		if location, ok := v.Cell(); ok {
			return location, nil
		}
		return nil, prim.TypeError
	}
}

// [store] ⟦x := e⟧ρσ = σ[⟦x⟧ρ ↦ ⟦e⟧ρσ]
func (m *model) store(target reference, e expression) command {
	return func(env environment) *prim.Stop {
		location, stop := target(env)
		if stop != nil {
			return stop
		}
		v, stop := e(env)
		if stop == nil {
			m.use(store)
			m.write(location, v)
		}
		return stop
	}
}

// [store-add] ⟦x +:= e⟧ρσ = σ′[ℓ ↦ σ(ℓ) + n], where ℓ = ⟦x⟧ρ and n, σ′ = ⟦e⟧ρσ
func (m *model) storeAdd(target reference, e expression) command {
	return func(env environment) *prim.Stop {
		location, stop := target(env)
		if stop != nil {
			return stop
		}
		before, _ := location.Content()
		v, stop := e(env)
		if stop == nil {
			m.use(storeAdd)
			_, stop = m.writeSum(location, before, v)
		}
		return stop
	}
}

// [increment] ⟦x++⟧ρσ = σ(ℓ), σ[ℓ ↦ σ(ℓ) + 1], where ℓ = ⟦x⟧ρ. ++x gives the new content
func (m *model) increment(target reference, prefix bool) expression {
	one := prim.Int(value.NewInt(1))
	return func(env environment) (prim.Value, *prim.Stop) {
		location, stop := target(env)
		if stop != nil {
			return prim.Value{}, stop
		}
		m.use(increment)
		before, _ := location.Content()
		after, stop := m.writeSum(location, before, one)
		if prefix {
			return after, stop
		}
		return before, stop
	}
}

func (m *model) writeSum(location *prim.Cell, a, b prim.Value) (prim.Value, *prim.Stop) {
	sum, stop := m.run.Binary(ast.Add, a, b)
	if stop == nil {
		m.write(location, sum)
	}
	return sum, stop
}
