package smallstep

// by is the head of a rule's arm. It notes that the rule fits the focus, if it
// does, and reports whether to apply it. A run allows every rule and so takes
// the first that fits; a search allows none and so learns of them all.
func (c *config) by(r rule, fits bool) bool {
	if fits {
		c.fitting |= 1 << r
		return c.allowed&(1<<r) != 0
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
		if !t.abrupt() || t.form == rootForm || !c.unwind(t) {
			switch t.form {
			case rootForm:
				return
			case varForm:
				c.variable(t)
			case unaryForm:
				c.unary(t)
			case binaryForm:
				c.binary(t)
			case shortCircuitForm:
				c.shortCircuit(t)
			case assignForm:
				c.assignment(t)
			case seqForm:
				c.sequence(t)
			case ifForm:
				c.conditional(t)
			case whileForm:
				c.loop(t)
			case assertForm:
				c.assertion(t)
			case throwForm:
				c.throwing(t)
			case tryForm:
				c.trying(t)
			case parForm:
				c.parallel(t)
			case declareForm:
				c.declaration(t)
			case letForm:
				c.definition(t)
			case procsForm:
				c.procedures(t)
			case callForm:
				c.calling(t)
			case bodyForm:
				c.functionBody(t)
			case returnForm:
				c.returning(t)
			case storeForm:
				c.storing(t)
			case incrementForm:
				c.incrementing(t)
			case applyForm:
				c.application(t)
			case letRecForm:
				c.recursion(t)
			case matchForm:
				c.matching(t)
			case exceptionForm:
				c.exceptionDeclaration(t)
			default:
				panic(unexpected(t.node))
			}
		}
		if !toTheEnd || c.fitting == 0 {
			return
		}
		c.fired |= c.fitting
	}
}
