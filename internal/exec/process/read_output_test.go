package process_test

import (
	"testing"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/process"
	"github.com/semprop/semprop/value"
)

func TestJudgingAScript(t *testing.T) {
	program := &ast.Program{Dialect: ast.Script.Dialect(), Body: &ast.Skip{}}
	ends := value.Outcome{Output: value.Output{value.NewInt(0), value.NewInt(-2)}}
	throws := value.Outcome{Kind: value.Error, Error: "uncaught(2)", Output: ends.Output}
	line := func(text string) process.Result { return process.Result{Stdout: text, IsLine: true} }
	exit := func(stdout, stderr string) process.Result {
		return process.Result{Stdout: stdout, Stderr: stderr, Exit: 1}
	}
	const traceback = "Traceback (most recent call last):\n  File \"a.py\", line 2, in <module>\n"
	sample := value.Outcome{Kind: value.Error, Error: "uncaught(7351)", Output: value.Output{value.NewInt(5)}}
	server := process.Reading{}.WithThrows(sample, line("5 error: <string>:2: 7351 stack traceback"))
	python := process.Reading{}.WithThrows(sample, exit("5\n", traceback+"Thrown: 7351\n"))
	silent := process.Reading{}.WithThrows(sample, line("error: something was thrown"))
	for _, test := range []struct {
		want    value.Outcome
		reading process.Reading
		run     process.Result
		fault   process.Fault
	}{
		{want: ends, run: process.Result{Stdout: "Lox 1.0\n-0\r\n-2.0\n"}},
		{want: ends, run: line("0n, -2n")},
		{want: ends, reading: process.Reading{Value: "out: $value"}, run: process.Result{Stdout: "7\nout: 0\nout: -2\n"}},
		{want: value.Outcome{}, run: line("")},
		{want: ends, run: line("0"), fault: process.WrongOutput},
		{want: ends, run: line("0 -2 3"), fault: process.WrongOutput},
		{want: ends, run: line("0 -2.5"), fault: process.WrongOutput},
		{want: ends, run: process.Result{Stdout: "0\n-2\nundefined\n"}, fault: process.WrongOutput},
		{want: ends, run: process.Result{Stdout: "out: 0\n"}, fault: process.Unreadable},
		{want: ends, run: line("error: 2"), fault: process.ExtraError},
		{want: throws, run: line("error: 2")},
		{want: throws, run: process.Result{Stdout: "0\n-2\n2\n", Exit: 1}},
		{want: throws, run: process.Result{Stdout: "0\n", Exit: 1}, fault: process.WrongOutput},
		{want: throws, run: process.Result{Stdout: "undefined\n-2\n", Exit: 1}, fault: process.WrongOutput},
		{want: throws, run: line("0 -2"), fault: process.MissingError},
		{want: throws, run: line("0 -2 error: 7")},
		{want: throws, run: line("0, 3, error: 2"), fault: process.WrongOutput},
		{want: ends, run: line("0 -2 error: 2"), fault: process.ExtraError},

		{want: throws, reading: server, run: line("0 -2 error: <string>:14: 2.0 stack traceback")},
		{want: throws, reading: server, run: line("0 -2 error: <string>:2: 3 stack traceback"), fault: process.WrongError},
		{want: throws, reading: server, run: line("0 -2 error: <string>:2: attempt to call a nil value"), fault: process.WrongError},
		{want: throws, reading: server, run: line("error: <string>:1: 2"), fault: process.WrongOutput},
		{want: throws, reading: server, run: line("0 -2 2 error: <string>:1: 2"), fault: process.WrongOutput},
		{want: throws, reading: python, run: exit("0\n-2\n", traceback+"Thrown: 9\n"+traceback+"Thrown: 2\n")},
		{want: throws, reading: python, run: exit("0\n-2\n", traceback+"TypeError: 2\n"), fault: process.WrongError},
		{want: throws, reading: python, run: exit("", traceback+"Thrown: 2\n"), fault: process.WrongOutput},
		{want: ends, reading: python, run: exit("", traceback+"Thrown: 2\n"), fault: process.ExtraError},
		{want: ends, reading: python, run: exit("", traceback+"TypeError: 2\n"), fault: process.Crash},
		{want: throws, reading: silent, run: line("error")},
	} {
		j := process.Judge(test.reading, process.Expected{Program: program, Allowed: []value.Outcome{test.want}}, test.run)
		if j.Fault != test.fault {
			t.Errorf("%q for %s: got %q, want %q", test.run.Stdout, test.want, j.Fault, test.fault)
		}
	}
}
