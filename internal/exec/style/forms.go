package style

import (
	"slices"
	"strings"

	"github.com/semprop/semprop/internal/feature"
)

// A form is something that a style spells.
type form struct {
	// holes are in the order that the renderer fills them. The first few, as many as required, must be used.
	holes    []string
	required int
}

// A line of these tables is some forms, a colon, the holes that they must use, and after a bar
// those that they may. A later line replaces an earlier one.
const (
	commonForms = `
		true false comma:
		number parentheses: value
		negative-number: digits
		variable: name
		neg not: operand
		add sub mul div mod eq ne lt le gt ge and or: left right`

	statementForms = `
		skip:
		assign: name value
		seq: first second
		group scope: body
		if: test then else
		while: test body
		call: name args`

	whileForms1 = `
		program: body | declarations prints names
		declaration print: | variable name
		int-guard ref deref: operand
		throw param reference-param increment pre-increment: name
		try: body name handler
		par: left right
		store store-add: name value
		declare: name body
		declare-with define: name value body
		procs: procs body
		proc: name params body`

	whileForms2 = `
		program: body | declarations prints names shown procs forwards
		least-integer: | digits
		procedure-name exception-name local read: name
		if-then: test then
		call: name | args
		call-statement: call
		forward: | name params
		procs: procs body | forwards
		proc: name body | params locals procs forwards`

	cForms = `
		program: body
		least-integer: | digits
		procedure-name: name
		complement pointee: operand
		shl shr bitand bitor bitxor: left right
		conditional: test then else
		if-then: test then
		call-statement: call
		return discard: value
		assert: test
		declare: name body | type
		declare-with: name value body | type
		local param record-field: name | type
		forward: | name params type
		proc: name body | params locals procs forwards type
		return-nothing null int-type bool-type void-type:
		alloc: | type
		alloc-array: length | type
		index: array index
		field: record name
		arrow: | pointer name
		update: target value
		update-with: target value operator
		pointer-type array-type: | element
		record-type: | name
		record: name fields`

	mlForms = `
		program: body | definitions
		least-integer: | digits
		unit wildcard int-type bool-type unit-type:
		nil: | type
		list: items
		hd tl fst snd ref deref: operand
		cons pair setref pair-type function-type: left right
		list-type ref-type: element
		conditional: test then else
		apply: function argument
		fun: params body | result
		param: name | type
		let: name value body | type
		top-let: name value | type
		let-function: name params value body | result type
		top-let-function rec-and: name params value | result type
		let-rec: name params value body | result type others
		top-let-rec: name params value | result type others
		match: subject arms
		arm: pattern body
		match-list: subject nil head tail cons | type
		then: first second
		exception handler: name body
		exception-name top-exception raise: name
		handle: body handlers`

	scriptForms = `
		program program-in-function: body | helpers records
		program-with-globals: body | helpers records globals
		global: name | type
		least-integer: | digits
		conditional if else-if: test then else
		if-then: test then
		then seq: first second
		lambda: body | params result
		short-lambda: value | params result
		function hoisted-function global-function: name body | params result type
		param declare record-field: name | type
		nonlocal nonlocal-global: names
		invoke: function args
		tuple tuple-type: items
		array: items | type
		index: array index
		length: array
		record: | fields values name
		field-value assign: name value
		field: record name
		record-declaration: name | fields names
		update assignment add-assign sub-assign mul-assign div-assign mod-assign: target value
		increment decrement pre-increment pre-decrement add-one sub-one: target
		assign-each: targets value
		declare-with declare-constant declare-hoisted: name value | type
		declare-each: names value
		statement bracket-first early-jump group bare-body scope case-scope once default: body
		discard print return throw-value: value
		skip break continue return-nothing unreachable end-case fall-through int-type bool-type:
		while: test body
		for hoisted-for: name init test step body | type
		counted-for: name init body | limit last
		switch: subject cases
		case: body values
		catch: body name handler
		finally: body cleanup
		catch-finally: body name handler cleanup
		array-type: | element
		function-type: | params result
		record-type: | name fields`
)

// listHoles may be empty, and may be given a separator.
var listHoles = strings.Fields("declarations prints names shown procs forwards locals params args fields definitions items others arms handlers " +
	"helpers records globals values targets cases calls")

// formsOf returns all that the table [spelling] may hold. Format 1 spells the While family only.
func formsOf(version int, family feature.Family) map[string]form {
	table := commonForms + statementForms + whileForms1
	if version > 1 {
		table = [...]string{
			feature.While:  table + whileForms2,
			feature.C:      commonForms + statementForms + cForms,
			feature.ML:     commonForms + mlForms,
			feature.Script: commonForms + scriptForms,
		}[family]
	}
	forms := map[string]form{}
	for line := range strings.Lines(table) {
		names, holes, _ := strings.Cut(line, ":")
		must, may, _ := strings.Cut(holes, "|")
		for _, name := range strings.Fields(names) {
			forms[name] = form{slices.Concat(strings.Fields(must), strings.Fields(may)), len(strings.Fields(must))}
		}
	}
	return forms
}

func (f form) describe() string {
	if len(f.holes) == 0 {
		return "it has none"
	}
	return "its holes are $" + strings.Join(f.holes, ", $")
}
