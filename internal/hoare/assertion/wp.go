package assertion

import (
	"errors"
	"fmt"
	"slices"

	"github.com/semprop/semprop/ast"
)

// The reasons for which a weakest precondition cannot be written down.
var (
	errTooLarge      = errors.New("the weakest precondition is too large to write down")
	errChoice        = errors.New("the weakest precondition of a program with unknown() needs a quantifier")
	errArrayArgument = errors.New("the weakest precondition cannot be written down, for it would pass a changed array to a function")
)

// Calculus computes weakest preconditions.
type Calculus struct {
	Dialect ast.Dialect
	// Iterations is the most iterations that one execution of a loop may make.
	Iterations int
	// MaxSize bounds the nodes of each formula on the way, which can double at every statement.
	MaxSize int
	// Assign is the rule for assignment. If it is nil, BeforeAssign is used.
	Assign func(d ast.Dialect, s *ast.Assign, post ast.Expr) ast.Expr

	work int // the nodes that may still be counted; negative once a limit is passed
	err  error
}

// BeforeAssign returns the weakest precondition of "x := e": e has a value, and post[e/x].
func BeforeAssign(d ast.Dialect, s *ast.Assign, post ast.Expr) ast.Expr {
	return And(append(Defined(d, s.Value), Substitute(post, map[ast.Name]ast.Expr{s.Name: s.Value}))...)
}

// Defined returns conditions that all hold exactly where an integer expression has a value.
func Defined(d ast.Dialect, e ast.Expr) []ast.Expr {
	if Contains[*ast.Cond](e) || Contains[*ast.Call](e) || Contains[*ast.Index](e) || Contains[*ast.Power](e) || Contains[*ast.Factorial](e) ||
		d.Unset == ast.UnsetIsError && Contains[*ast.Var](e) {
		return []ast.Expr{Binary(e, ast.Eq, e)}
	}
	var conditions []ast.Expr
	for _, divisor := range Divisors(d, e) {
		conditions = append(conditions, Binary(divisor, ast.Ne, ast.Int(0)))
	}
	return conditions
}

// WP returns an assertion that holds exactly in the states from which s ends
// normally in post, with no loop going past Iterations, or is ruled out by an assume.
func (c Calculus) WP(s ast.Stmt, post ast.Expr) (ast.Expr, error) {
	if Contains[*ast.Unknown](s) {
		return nil, errChoice
	}
	c.work = workPerNode * c.MaxSize
	pre := c.before(s, post)
	switch {
	case c.err != nil:
		return nil, c.err
	case c.work < 0:
		return nil, errTooLarge
	}
	return atStart(pre), nil
}

// Err says why a Step could not be written down, if one could not.
func (c *Calculus) Err() error { return c.err }

// Nested loops can take exponential time over formulas that stay small, so the sum of their sizes is bounded too.
const workPerNode = 64

func (c *Calculus) before(s ast.Stmt, post ast.Expr) ast.Expr {
	for _, step := range slices.Backward(ast.Statements(s)) {
		if c.work < 0 {
			break
		}
		post = c.counted(c.Step(step, post))
	}
	return post
}

// Step is the rule for one statement that is no sequence.
func (c *Calculus) Step(s ast.Stmt, post ast.Expr) ast.Expr {
	switch s := s.(type) {
	case *ast.Assign:
		if c.Assign != nil {
			return c.Assign(c.Dialect, s, post)
		}
		return BeforeAssign(c.Dialect, s, post)
	case *ast.Update, *ast.AssignEach:
		pre, err := beforeUpdate(c.Dialect, s, post)
		if err != nil {
			c.err = err
			return Truth(false)
		}
		return pre
	case *ast.Assert:
		return And(Condition(s.Test), post)
	case *ast.Assume:
		return Implies(Condition(s.Test), post)
	case *ast.If:
		return Either(s.Test, c.before(s.Then, post), c.before(s.Else, post))
	case *ast.While:
		pre := And(Not(s.Test), post)
		for k := 0; k < c.Iterations && c.work >= 0; k++ {
			pre = c.counted(Either(s.Test, c.before(s.Body, pre), post))
		}
		return pre
	case *ast.Skip:
		return post
	default:
		panic(fmt.Sprintf("assertion: no weakest precondition for %T", s))
	}
}

func (c *Calculus) counted(e ast.Expr) ast.Expr {
	size := 0
	for range ast.All(e) {
		if size++; size > c.MaxSize {
			c.work = -1
			return Truth(false)
		}
	}
	c.work -= size
	return e
}
