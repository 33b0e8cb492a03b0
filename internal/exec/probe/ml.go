package probe

import (
	"slices"
	"strings"
)

// This file asks about ml.

// dropping returns a question about a value that is made and not used, in either way that the style can.
func dropping(lacks, about string, values ...string) question {
	q := question{about: about, lacks: strings.Fields(lacks)}
	for _, v := range values {
		q.samples, q.otherwise = append(q.samples, "(fun y -> 7) ("+v+")"), append(q.otherwise, "let y = "+v+" in 7")
	}
	return q
}

func (q question) or(options ...[]draft) question {
	q.options = slices.Concat(options...)
	return q
}

func (p *prober) functions() []question {
	arrows := spellings("fun", "fun $params -> $body", "fun $params => $body", "fn $params => $body", "function $params -> $body",
		`\$params -> $body`, `\$params. $body`, "λ$params. $body", "lambda $params. $body", "fun ($params) -> $body")[:9]
	typed := spellings("param", "($name : $type)", "$name : $type")
	// Where every function has a name, one that no variable has does no harm.
	named := spellings("fun", "fun self $params : $result is $body")[:1]
	lets := spellings("let", "let $name = $value in $body end", "let val $name = $value in $body end", "let $name : $type = $value in $body")[:3]
	atTopLevel := spell("program", "$[$definitions\n$]"+p.spelled(p.draft, "program")).with(items(without, "local-let"))
	topLets := spellings("top-let", "let $name = $value;;", "let $name = $value;", "val $name = $value;")[:3]
	return []question{
		detail("fun apply", "fun x -> x + 2", "(fun x -> x + 2) 5").
			or(arrows, product(typed, slices.Concat(arrows, named)), product(spellings("apply", "$function($argument)"), arrows)),
		detail("let", "let x = 5 in x + 2", "let x = 5 in x + 2").or(lets, product([]draft{atTopLevel}, topLets)),
	}
}

func (p *prober) definitions() []question {
	fun := strings.Replace(p.spelled(p.draft, "fun"), "$body", "$value", 1)
	var recursive []draft
	for _, definition := range []string{
		"let rec $name $params = $value$[ $others$]", "let rec $name = " + fun, "let rec $name $params : $result = $value", "let rec $name : $type = " + fun,
		"letrec $name $params = $value", "letrec $name = " + fun, "let $name = rec $name is " + fun,
		"let $name = " + strings.Replace(fun, "self", "$name", 1), "let fun $name $params = $value",
	} {
		if strings.Contains(p.spelled(p.draft, "program"), "$definitions") {
			recursive = append(recursive, spell("top-let-rec", definition+";;"), spell("top-let-rec", definition+";"))
		} else {
			recursive = append(recursive, spell("let-rec", definition+" in $body"), spell("let-rec", definition+" in $body end"))
		}
	}
	return []question{
		detail("let-rec", "let rec f x", "let rec f x = if $low then x + f (x + 1) else 7 in f 0").or(recursive),
		detail("let-function", "let f x", "let f x = x + 2 in f 5"),
		detail("curried-function", "fun x y", "(fun x y -> x + x + y) 5 2", "let f x y = x + x + y in f 5 2", "let rec f x y = x + x + y in f 5 2"),
		detail("local-let", "1 + (let x = 2 in x)", "1 + (let x = 2 in x)"),
		detail("wildcard", "fun _ -> 7", "(fun _ -> 7) 1", "let _ = 1 in 7"),
		detail("shadowing", "a name that hides another", "(fun x -> (fun x -> x) 7) 5", "let x = 5 in let x = x + 2 in x"),
	}
}

func (p *prober) data() []question {
	noLiterals := []draft{items(without, "list-literal")}
	return []question{
		dropping("nil cons", "a list", "[5; 6]", "5 :: (if $yes then [] else [])").
			or(spellings("list", "[${items|, }]"), product(noLiterals, orNot(spellings("nil", "nil", "Nil", "[$type]")[:3]...))),
		dropping("pair", "(5, 6)", "(5, 6)"),
		dropping("unit", "()", "()"),
		detail("ref deref", "!(ref 7)", "!(ref 7)"),
		detail("exception", "let exception E", "let exception E in try raise E with E -> 7"),
		detail("builtin-exception", "Exit", "try raise Exit with Exit -> 7", "try 1 / 0 with Division_by_zero -> 7"),
		detail("mutual-recursion", "let rec f x = … and g x", "let rec f x = if $low then g (x + 1) else x and g x = f x in f 0"),
		detail("recursion", "recursion", "let rec f x = if $low then f (x + 1) else x in f 0"),
		detail("polymorphism", "a function used at two types", "let f = fun x -> x in if f ($yes) then f 7 else 5"),
	}
}

func (p *prober) eliminators() []question {
	onList := func(subject string) string { return "match " + subject + " with [] -> 5 | x :: y -> x" }
	matches := spellings("match-list", "match $subject with [] -> $nil | $head :: $tail -> $cons", "match $subject with [] => $nil | $head :: $tail => $cons",
		"match $subject with [$type] => $nil | $head :: $tail => $cons", "case $subject of [] => $nil | $head :: $tail => $cons")[:4]
	match := detail("match", "match", onList("[7]"), onList("[]")).or(spellings("arm", "$pattern => $body"), matches)
	match.otherwise = []string{"match 7 with 0 -> 5 | x -> x"}
	return []question{
		match,
		detail("hd", "List.hd", "List.hd [7]").or(spellings("hd", "hd $operand", "head $operand")[:2]),
		dropping("tl", "List.tl", "List.tl [7]").or(spellings("tl", "tl $operand", "tail $operand")[:2]),
		detail("fst", "fst", "fst (7, 5)").or(spellings("fst", "#1 $operand")),
		detail("snd", "snd", "snd (5, 7)").or(spellings("snd", "#2 $operand")),
		detail("setref", "x := 7", "(fun x -> (fun y -> !x) (x := 7)) (ref 5)"),
		detail("then", "a; b", "(); 7", "(fun x -> x := 7; !x) (ref 5)"),
		detail("non-integer-order", "false < true", "if ($no) < ($yes) then 7 else 5", "if ($no) <= ($yes) then 7 else 5"),
		detail("raise handle", "try", "let exception E in try raise E with E -> 7", "try raise Exit with Exit -> 7"),
	}
}

func (p *prober) mlDetails() []question {
	nested := func(about string, forms []string, samples ...string) question {
		return question{about: about, samples: samples, options: []draft{items(parenthesised, forms...), text(top, "parentheses", "all")}, isConvention: true}
	}
	var typed []question
	if strings.Contains(p.draft.String(), "$type") {
		typed = append(typed, detail("type-parentheses", "the type (int -> int) -> int", "(fun g -> g (fun x -> x + 2)) (fun f -> f 5)"))
	}
	return append(typed,
		dropping("non-integer-list", "a list of truth values", "[$yes]"),
		detail("computed-target", "ref 5 := 7", "(fun y -> 7) (ref 5 := 7)"),
		nested("f !x", []string{"deref"}, "(fun x -> (fun y -> y) !x) (ref 7)"),
		detail("pattern", "a pattern besides [] and x :: y", "match 7 with 0 -> 5 | x -> x", "match $yes with true -> 7 | false -> 5",
			"match (7, 5) with (x, y) -> x", "match [7] with x :: [] -> x | y -> 5", "match () with () -> 7", "match -7 with -7 -> 7 | x -> 5"),
		detail("structural-equality", "a comparison of lists or pairs", "if [1] = [1] then 7 else 5", "if (1, 2) < (1, 3) then 7 else 5",
			"if (1, 2) = (1, 2) then 7 else 5", "if () = () then 7 else 5", "if () < () then 7 else 5", "if ref 1 = ref 1 then 7 else 5"),
		nested("f x y", []string{"apply"}, "(fun x -> fun y -> x + x + y) 5 2", "(fun x -> x) 5 + (fun y -> y) 2"),
		nested("if or let within if", []string{"conditional", "let", "let-rec", "fun"},
			"if (if $yes then $no else $yes) then 5 else if $no then 6 else 7", "if $yes then (let x = 7 in x) else (let x = 5 in x)",
			"(if $yes then fun x -> x else fun y -> 5) 7", "if $no then 1 else 2 + 5"),
		nested("1 + 6 :: x", []string{"cons"}, "(fun x -> match 1 + 6 :: x with [] -> 5 | y :: z -> y) []"),
	)
}

// results asks which values can be read from what is printed.
func (p *prober) results() []question {
	asNumbers := text(output, "true", "1").with(text(output, "false", "0"))
	return []question{
		detail("non-integer-result", "a result that is a truth value", "$yes", "$no").or([]draft{asNumbers}),
		detail("function-result", "a result that is a function", "fun x -> x + 1", "(fun x -> fun y -> x + y) 1", "let rec f x = x + 1 in f", "(1, fun x -> x + 1)"),
		detail("compound-result", "a result such as [1; 2] or (1, 2)", "[1; -2]", "(1, ($yes, 3))", "[]", "()", "ref 1", "[(1, [2])]", "[[1]; []]"),
	}
}
