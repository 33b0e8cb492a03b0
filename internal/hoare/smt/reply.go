package smt

import (
	"bufio"
	"errors"
	"math/big"
	"strings"

	"github.com/semprop/semprop/value"
)

// The limits on one reply of a solver.
const (
	maxReplyBytes = 64 << 20
	maxReplyDepth = 10_000
)

var (
	errOversized = errors.New("its reply is too large")
	errListEnds  = errors.New(`it replied ")"`) // an error only outside a list
)

// Sexp is a part of a solver's reply: an atom, or else a list.
type Sexp struct {
	Atom string
	List []Sexp
}

// Head returns the atom that a list starts with, or "".
func (x Sexp) Head() string {
	if len(x.List) == 0 {
		return ""
	}
	return x.List[0].Atom
}

// literal reads a number, or a truth value as 1 or 0.
func (x Sexp) literal() (value.Int, bool) {
	switch {
	case x.Atom == "true":
		return value.NewInt(1), true
	case x.Atom == "false":
		return value.Int{}, true
	case x.Head() == "-" && len(x.List) == 2:
		n, ok := x.List[1].literal()
		return n.Neg(), ok
	case x.Head() == "_" && len(x.List) == 3:
		return value.ParseInt(strings.TrimPrefix(x.List[1].Atom, "bv"))
	case strings.HasPrefix(x.Atom, "#"):
		if n, ok := new(big.Int).SetString("0"+x.Atom[1:], 0); ok {
			return value.FromBig(n), true
		}
	}
	return value.ParseInt(x.Atom)
}

type replyReader struct {
	in   *bufio.Reader
	room int
}

func (r *replyReader) next() (byte, error) {
	if r.room--; r.room < 0 {
		return 0, errOversized
	}
	return r.in.ReadByte()
}

// start returns the first byte that is neither white space nor in a comment.
func (r *replyReader) start() (byte, error) {
	for inComment := false; ; {
		c, err := r.next()
		inComment = c == ';' || inComment && c != '\n' && c != '\r'
		if err != nil || !inComment && !isSpace(c) {
			return c, err
		}
	}
}

func isSpace(c byte) bool { return strings.IndexByte(" \t\r\n", c) >= 0 }

func (r *replyReader) sexp(depth int) (Sexp, error) {
	switch first, err := r.start(); {
	case err != nil:
		return Sexp{}, err
	case first == ')':
		return Sexp{}, errListEnds
	case first == '"' || first == '|':
		return r.quoted(first)
	case first != '(':
		return r.atom(first)
	case depth > maxReplyDepth:
		return Sexp{}, errOversized
	}
	var list Sexp
	for {
		item, err := r.sexp(depth + 1)
		if errors.Is(err, errListEnds) {
			return list, nil
		} else if err != nil {
			return list, err
		}
		list.List = append(list.List, item)
	}
}

func (r *replyReader) atom(first byte) (Sexp, error) {
	for text := []byte{first}; ; {
		c, err := r.next()
		switch {
		case err != nil:
			return Sexp{}, err
		case isSpace(c) || strings.IndexByte(`();"|`, c) >= 0:
			return Sexp{Atom: string(text)}, r.in.UnreadByte()
		}
		text = append(text, c)
	}
}

// quoted reads the rest of a |symbol|, or of a "string", in which "" stands for one quote.
func (r *replyReader) quoted(quote byte) (Sexp, error) {
	for text := []byte{}; ; {
		c, err := r.next()
		if err == nil && c == quote {
			if quote == '|' {
				return Sexp{Atom: string(text)}, nil
			}
			if c, err = r.next(); err == nil && c != quote {
				return Sexp{Atom: string(text)}, r.in.UnreadByte()
			}
		}
		if err != nil {
			return Sexp{}, err
		}
		text = append(text, c)
	}
}
