"""An interpreter for imp, with a fault that is easy to make in Python.

    interpreter.py FILE    runs one program, and prints its final state
    interpreter.py         does so for each line of standard input
"""
import operator
import re
import sys

# Loosest first. "not" is a prefix.
LEVELS = [["or"], ["and"], ["not"], ["=", "<>", "<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]]

OPERATORS = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv, "%": operator.mod,
    "=": operator.eq, "<>": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}


class Parser:
    def __init__(self, text):
        self.tokens = ["<end>"] + re.findall(r"[\w']+|:=|<>|<=|>=|\S", text)[::-1]

    def accept(self, *tokens):
        return self.tokens.pop() if self.tokens[-1] in tokens else None

    def expect(self, token):
        if not self.accept(token):
            raise SyntaxError(f"expected {token}, found {self.tokens[-1]}")

    def sequence(self, closer):
        statements = [self.statement()]
        while self.accept(";"):
            statements.append(self.statement())
        self.expect(closer)
        return statements

    def statement(self):
        word = self.tokens.pop()
        if word == "skip":
            return ("skip",)
        if word == "if":
            return ("if", self.guard("then"), self.sequence("else"), self.sequence("end"))
        if word == "while":
            return ("while", self.guard("do"), self.sequence("end"))
        self.expect(":=")
        return (":=", word, self.expression())

    def guard(self, closer):
        test = self.expression()
        self.expect(closer)
        return test

    def expression(self, level=0):
        if level == len(LEVELS):
            return self.operand()
        if LEVELS[level] == ["not"] and self.accept("not"):
            return ("not", self.expression(level))
        left = self.expression(level + 1)
        while op := self.accept(*LEVELS[level]):
            left = (op, left, self.expression(level + 1))
        return left

    def operand(self):
        token = self.tokens.pop()
        if token == "-":
            return ("-", 0, self.operand())
        if token == "(":
            return self.guard(")")
        if token in ("true", "false"):
            return token == "true"
        return int(token) if token.isdigit() else token


def evaluate(e, state):
    match e:
        case int():
            return e
        case str():
            return state.get(e, 0)
        case ("not", operand):
            return not evaluate(operand, state)
        case ("and", left, right):
            return bool(evaluate(left, state) and evaluate(right, state))
        case ("or", left, right):
            return bool(evaluate(left, state) or evaluate(right, state))
        case (op, left, right):
            return OPERATORS[op](evaluate(left, state), evaluate(right, state))


def execute(statements, state):
    for statement in statements:
        match statement:
            case (":=", name, e):
                state[name] = evaluate(e, state)
            case ("if", test, then, otherwise):
                execute(then if evaluate(test, state) else otherwise, state)
            case ("while", test, body):
                while evaluate(test, state):
                    execute(body, state)


def run(text):
    """Prints the outcome of a program, and returns the exit status."""
    state = {}
    try:
        execute(Parser(text).sequence("<end>"), state)
    except ZeroDivisionError:
        print("error: division by zero", flush=True)
        return 1
    print(", ".join(f"{name} = {value}" for name, value in state.items()), flush=True)
    return 0


if len(sys.argv) > 1:
    with open(sys.argv[1], encoding="utf-8") as file:
        sys.exit(run(file.read()))
for line in sys.stdin:
    run(line)
