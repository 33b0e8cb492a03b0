package smallstep

// rulesFor has the arms for each form of term.
var rulesFor = [...]func(*config, *term){
	varForm:           (*config).variable,
	unaryForm:         (*config).unary,
	binaryForm:        (*config).binary,
	shortCircuitForm:  (*config).shortCircuit,
	assignForm:        (*config).assignment,
	seqForm:           (*config).sequence,
	ifForm:            (*config).conditional,
	whileForm:         (*config).loop,
	assertForm:        (*config).assertion,
	throwForm:         (*config).throwing,
	tryForm:           (*config).trying,
	parForm:           (*config).parallel,
	declareForm:       (*config).declaration,
	letForm:           (*config).definition,
	procsForm:         (*config).procedures,
	callForm:          (*config).calling,
	bodyForm:          (*config).functionBody,
	returnForm:        (*config).returning,
	storeForm:         (*config).storing,
	incrementForm:     (*config).incrementing,
	allocForm:         (*config).allocation,
	allocArrayForm:    (*config).arrayAllocation,
	pointeeForm:       (*config).dereference,
	indexForm:         (*config).indexing,
	fieldForm:         (*config).selection,
	updateForm:        (*config).updating,
	applyForm:         (*config).application,
	letRecForm:        (*config).recursion,
	matchForm:         (*config).matching,
	exceptionForm:     (*config).exceptionDeclaration,
	strictForm:        (*config).strict,
	lambdaForm:        (*config).closing,
	funcsForm:         (*config).functionGroup,
	variablePlaceForm: (*config).variablePlace,
	modifyForm:        (*config).modifying,
	modifiedForm:      (*config).modified,
	inTurnForm:        (*config).storingInTurn,
	jumpForm:          (*config).jumping,
	iterationForm:     (*config).iterating,
	caseForm:          (*config).runningCase,
	finallyForm:       (*config).finishing,
}

// by is the head of a rule's arm, and reports whether to apply the rule. A run allows every rule and so
// takes the first that fits the focus; a search allows none, and so learns of them all in c.fitting.
func (c *config) by(r rule, fits bool) bool {
	if !fits {
		return false
	}
	if c.allowed == anyRule || c.allowed == r {
		c.applied = r
		return true
	}
	c.fitting.add(r)
	return false
}

// tryRules goes through the rules for the term in focus, and notes in c.applied
// the one that it applies. With toTheEnd, it goes on until the run is over.
// The loop is here because a call for each rule would slow a run down.
func (c *config) tryRules(toTheEnd bool) {
	for {
		c.applied = noRule
		t := c.focus
		if t.form == rootForm {
			return
		}
		if !t.abrupt() || !c.unwind(t) {
			rulesFor[t.form](c, t)
		}
		if !toTheEnd || c.applied == noRule {
			return
		}
		c.run.Fired.Add(uint8(c.applied))
	}
}
