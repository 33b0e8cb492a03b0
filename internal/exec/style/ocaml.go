package style

import (
	"fmt"
	"strings"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/syntax/static/infer"
	"github.com/semprop/semprop/syntax"
)

// ocaml returns the style of a script for the OCaml toplevel, or for either of its compilers.
func ocaml() *Style {
	return &Style{
		Name: "ocaml", About: "OCaml, as a script that prints its value", Langs: []ast.Lang{ast.ML},
		Settings: []string{"ints=wrap63", "order=right"},
		Render:   ocamlScript, Bare: ocamlExpr,
		Batch: batchTable{
			// An exception has been printed by the time that a case exits.
			Cases: 128, Catches: true, Program: "let exit _ = ()\n$cases", Case: "$text\nlet () = print_endline \"end of case\"",
		}.builtIn(),
		Accept: func(c gen.Case) bool { return !c.Program.Dialect.Untyped },
	}
}

// ocamlExpr returns p as an expression that OCaml evaluates in the order that order=right does.
func ocamlExpr(p *ast.Program) string {
	return syntax.Print(p.With(ast.Rewrite(p.Body, func(n ast.Node) ast.Node {
		switch n := n.(type) {
		case *ast.Number:
			return &ast.Number{Value: n.Value.Wrap(p.Dialect.Width)}
		case *ast.Match:
			// OCaml evaluates a pair from the left if it stands right after "match", and nowhere else.
			if ast.ConstructOf(n.Subject) == ast.Pair.Construct() {
				return &ast.Match{Subject: &ast.Then{First: &ast.Unit{}, Second: n.Subject}, Arms: n.Arms}
			}
		}
		return n
	})))
}

// A script has no toplevel to print for it, so it gets a printer made from the program's type.
const ocamlFrame = `[@@@warning "-a"]
let () =
  match (%s) (
%s
  ) with
  | text -> print_endline text
  | exception e ->
    let path = String.split_on_char '.' (Printexc.exn_slot_name e) in
    print_endline ("Exception: " ^ List.hd (List.rev path));
    exit 2`

func ocamlScript(c gen.Case) string {
	t, _ := infer.Type(c.Program) // Accept lets only typed programs through
	var show strings.Builder
	writeOCamlPrinter(&show, t)
	return fmt.Sprintf(ocamlFrame, show.String(), ocamlExpr(c.Program))
}

var ocamlPrinters = map[infer.Kind][]string{
	infer.Int:      {"string_of_int"},
	infer.Bool:     {"string_of_bool"},
	infer.Unit:     {`fun () -> "()"`},
	infer.Variable: {`fun _ -> "<poly>"`},
	infer.Arrow:    {`fun _ -> "<fun>"`},
	infer.List:     {`fun l -> "[" ^ String.concat "; " (List.map (`, `) l) ^ "]"`},
	infer.Ref:      {`fun r -> "{contents = " ^ (`, `) !r ^ "}"`},
	infer.Pair:     {`fun (a, b) -> "(" ^ (`, `) a ^ ", " ^ (`, `) b ^ ")"`},
}

// writeOCamlPrinter writes a function that shows a value of type t as the toplevel would.
func writeOCamlPrinter(w *strings.Builder, t infer.T) {
	for i, text := range ocamlPrinters[t.Kind] {
		if i > 0 {
			writeOCamlPrinter(w, t.Args[i-1])
		}
		w.WriteString(text)
	}
}
