package semtest

var impCases = []Case{
	{Dialect: "imp", Source: "skip", Want: "{}"},
	{Dialect: "imp", Source: "x := y + 2 * 3 - -w", Want: "{u = 9, w = 1, x = 11, y = 4}", Start: "u=9,w=1,y=4"},
	{Dialect: "imp", Source: "x := 1; y := x + 1; x := y * y", Want: "{x = 4, y = 2}", Writes: "x=1 y=2 x=4"},
	{Dialect: "imp", Source: "if x < 1 then a := 1 else a := 2 end; if x >= 1 then b := 1 else b := 2 end", Want: "{a = 1, b = 2, x = 0}"},
	{Dialect: "imp", Source: "if -3 then a := 1 end; if not 7 then b := 1 end; if 2 and 5 then c := 1 end; if 0 or 0 then d := 1 end", Want: "{a = 1, b = 0, c = 1, d = 0}"},
	{Dialect: "imp", Source: "if (1 and 2) = (0 or 3) then x := 1 end", Want: "{x = 1}"},
	{Dialect: "imp", Source: "if true <> false then x := 1 end", Want: "{x = 1}"},
	{Dialect: "imp", Source: "x := 9223372036854775807; y := x + 1; z := y * y / y - 1", Want: "{x = 9223372036854775807, y = 9223372036854775808, z = 9223372036854775807}"},
	{Dialect: "imp", Source: "x := 1; y := x % 0; x := 2", Want: "error div0 in {x = 1, y = 0}"},

	// Choices.
	{Dialect: "imp", Source: "q := -9 / 4; r := 9 % -4", Want: "{q = -2, r = 1}"},
	{Dialect: "imp division=floor", Source: "q := -9 / 4; r := 9 % -4", Want: "{q = -3, r = -3}"},
	{Dialect: "imp division=euclid", Source: "q := -9 / -4; r := -9 % -4", Want: "{q = 3, r = 3}"},
	{Dialect: "imp ints=wrap8", Source: "a := 200; b := -(-128); c := -128 / -1; d := s", Want: "{a = -56, b = -128, c = -128, d = 1, s = 1}", Start: "s=257"},
	{Dialect: "imp ints=wrap64", Source: "a := 9223372036854775807 * 3", Want: "{a = 9223372036854775805}"},
	{Dialect: "imp order=right", Source: "x := 7 - 2; y := 7 / 2; if 1 < 2 then z := 1 end", Want: "{x = 5, y = 3, z = 1}"},
	{Dialect: "imp", Source: "if false and 1 / 0 = 0 then x := 1 end; if true or 1 / 0 = 0 then y := 1 end", Want: "{x = 0, y = 1}"},
	{Dialect: "imp order=right", Source: "if true or 1 / 0 = 0 then y := 1 end", Want: "{y = 1}"},
	{Dialect: "imp logic=strict", Source: "if true or 1 / 0 = 0 then y := 1 end", Want: "error div0 in {y = 0}"},
	{Dialect: "imp logic=strict", Source: "if 3 and not 0 then y := 1 end", Want: "{y = 1}"},
	{Dialect: "imp unset=error", Source: "x := 1; y := z", Want: "error undef(z) in {x = 1}"},

	// Fuel, divergence and limits.
	{Dialect: "imp", Source: "while x < 3 do x := x + 1 end", Want: "{x = 3}", Fuel: 3, Spent: 3},
	{Dialect: "imp", Source: "while x < 3 do x := x + 1 end", Want: "unknown (out of fuel)", Fuel: 2, Spent: 2, Writes: "x=1 x=2"},
	{Dialect: "imp", Source: "while i < 3 do j := 0; while j < 4 do j := j + 1; n := n + 1 end; i := i + 1 end", Want: "{i = 3, j = 4, n = 12}", Spent: 15},
	{Dialect: "imp", Source: "while 1 / (2 - x) >= 0 do x := x + 1 end", Want: "error div0 in {x = 2}", Spent: 2},
	{Dialect: "imp", Source: "while 1 do skip end", Want: "diverges"},
	{Dialect: "imp", Source: "while true do x := (x + 1) % 50 end", Want: "diverges"},
	{Dialect: "imp", Source: "while true do y := 0; while y < 7 do y := y + 1 end end", Want: "diverges"},
	{Dialect: "imp ints=wrap8", Source: "while x <> 1 do x := x + 2 end", Want: "diverges"},
	{Dialect: "imp", Source: "while i < 200 do j := 0; while j < 2 do j := j + 1 end; i := i + 1 end", Want: "{i = 200, j = 2}", Spent: 600},
	{Dialect: "imp", Source: "while true do x := x + 1 end", Want: "unknown (out of fuel)", Fuel: 500, Spent: 500},
	{Dialect: "imp", Source: "x := 3; while true do x := x * x end", Want: "unknown (past the limit on integer size)", Fuel: 10_000_000},

	// Run takes the left side of a par first.
	{Dialect: "par", Source: "par x := 1; y := x with x := 2 end", Want: "{x = 2, y = 1}"},
	{Dialect: "par", Source: "par x := 1 / x with y := 1 end", Want: "error div0 in {x = 0, y = 0}"},
}

var exceptionCases = []Case{
	{Dialect: "impe", Source: "x := 1; y := x + z", Want: "error undef(z) in {x = 1}"},
	{Dialect: "impe", Source: "x := a * b", Want: "error undef(a)"},
	{Dialect: "impe order=right", Source: "x := a * b", Want: "error undef(b)"},
	{Dialect: "impe", Source: "x := a / 0", Want: "error undef(a)"},
	{Dialect: "impe order=right", Source: "x := a / 0", Want: "error undef(a)"},
	{Dialect: "impe logic=strict order=right", Source: "if a = 0 or b = 0 then skip end", Want: "error undef(b)"},
	{Dialect: "impe unset=zero", Source: "x := a + 1", Want: "{a = 0, x = 1}"},
	{Dialect: "impe", Source: "try x := 1 catch e then x := 2 end", Want: "{x = 1}"},
	{Dialect: "impe", Source: "try x := 1; throw e; x := 2 catch e then y := x + 5 end; z := 0", Want: "{x = 1, y = 6, z = 0}"},
	{Dialect: "impe", Source: "try try throw a catch b then x := 1 end catch a then x := 2 end", Want: "{x = 2}"},
	{Dialect: "impe", Source: "try try throw a catch a then x := 1; throw a end catch a then x := x + 1 end", Want: "{x = 2}"},
	{Dialect: "impe", Source: "try throw a catch a then throw a end", Want: "error a"},
	{Dialect: "impe", Source: "try x := 1 + (2 * y) catch undef then x := 3 - 1 end", Want: "{x = 2}"},
	{Dialect: "impe", Source: "try x := 1 / 0 catch undef then skip end", Want: "error div0"},
	{Dialect: "impe", Source: "try x := 1 / 0 catch div0 then x := 5 end", Want: "{x = 5}"},
	{Dialect: "impe", Source: "try throw div0 catch div0 then x := 5 end", Want: "{x = 5}"},
	{Dialect: "impe", Source: "i := 0; while i < 3 do try while true do i := i + 1; throw e end catch e then skip end end", Want: "{i = 3}", Spent: 6},
	{Dialect: "impe", Source: "while true do try throw e catch e then skip end end", Want: "diverges"},
	{Dialect: "impe", Source: "x := 0; try while true do x := x + 1 end catch e then skip end", Want: "unknown (out of fuel)", Fuel: 50},
}
