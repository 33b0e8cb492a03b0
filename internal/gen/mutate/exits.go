package mutate

import (
	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/value"
)

// Exits returns a script that prints the result of a function, whose body is control statements put together
// with no regard for where they lead. Whether it may leave without a result is for the static checks to say.
func Exits(src *gen.Source, d ast.Dialect) *ast.Program {
	return &ast.Program{Dialect: d, Body: &ast.Print{Value: &ast.Invoke{Fn: &ast.Lambda{Result: ast.IntType, Body: control(src, 3)}}}}
}

// control returns statements nested at most so deep, in which every loop ends.
func control(src *gen.Source, depth int) ast.Stmt {
	zero, x := ast.Int(0), &ast.Var{Name: "x"}
	if depth == 0 || src.Chance(70/depth) {
		return gen.Pick[ast.Stmt](src, &ast.Return{Value: zero}, &ast.Return{Value: zero}, &ast.ThrowValue{Value: zero}, &ast.ThrowValue{Value: zero},
			&ast.Skip{}, &ast.Skip{}, &ast.Break{}, &ast.Continue{})
	}
	first, second := control(src, depth-1), control(src, depth-1)
	return gen.Pick[ast.Stmt](src,
		ast.Sequence(first, second),
		&ast.If{Test: &ast.Bool{Value: src.Chance(50)}, Then: first, Else: second},
		&ast.Catch{Body: first, Name: x.Name, Handler: second},
		&ast.Finally{Body: first, Cleanup: second},
		&ast.Declare{Name: x.Name, Init: zero, Body: first},
		&ast.For{Name: x.Name, Init: zero, Test: &ast.Binary{Op: ast.Lt, Left: x, Right: ast.Int(int64(src.Intn(2)))},
			Step: &ast.Assign{Name: x.Name, Value: ast.Int(1)}, Body: first},
		&ast.Switch{Subject: zero, Cases: []ast.SwitchCase{{Values: []value.Int{value.NewInt(int64(src.Intn(2)))}, Body: first, FallsThrough: src.Chance(50)}, {Body: second}}},
		&ast.Discard{Value: &ast.Invoke{Fn: &ast.Lambda{Result: ast.IntType, Body: first}}})
}
