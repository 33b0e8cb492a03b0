package smallstep

// rulesFor has the arms for each form of term.
var rulesFor = [...]func(*config, *term){
	varForm:          (*config).variable,
	unaryForm:        (*config).unary,
	binaryForm:       (*config).binary,
	shortCircuitForm: (*config).shortCircuit,
	assignForm:       (*config).assignment,
	seqForm:          (*config).sequence,
	ifForm:           (*config).conditional,
	whileForm:        (*config).loop,
	assertForm:       (*config).assertion,
	throwForm:        (*config).throwing,
	tryForm:          (*config).trying,
	parForm:          (*config).parallel,
	declareForm:      (*config).declaration,
	letForm:          (*config).definition,
	procsForm:        (*config).procedures,
	callForm:         (*config).calling,
	bodyForm:         (*config).functionBody,
	returnForm:       (*config).returning,
	storeForm:        (*config).storing,
	incrementForm:    (*config).incrementing,
	applyForm:        (*config).application,
	letRecForm:       (*config).recursion,
	matchForm:        (*config).matching,
	exceptionForm:    (*config).exceptionDeclaration,
}

// by is the head of a rule's arm. It notes that the rule fits the focus, if it
// does, and reports whether to apply it. A run allows every rule and so takes
// the first that fits; a search allows none and so learns of them all.
func (c *config) by(r rule, fits bool) bool {
	if fits {
		c.fitting |= r.set()
		return c.allowed.has(r)
	}
	return false
}

// tryRules goes through the rules for the term in focus, and notes in c.fitting
// those that it finds to fit. With toTheEnd, it goes on until the run is over.
// The loop is here because a call for each rule would slow a run down.
func (c *config) tryRules(toTheEnd bool) {
	for {
		c.fitting = 0
		t := c.focus
		if t.form == rootForm {
			return
		}
		if !t.abrupt() || !c.unwind(t) {
			rulesFor[t.form](c, t)
		}
		if !toTheEnd || c.fitting == 0 {
			return
		}
		c.fired |= c.fitting
	}
}
