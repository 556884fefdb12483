package main

// The faults. Each wraps a piece of the source in a call that alters it on demand:
//
//   - a guard, or one of its parts, is never or always true;
//   - < and <= trade places, as do > and >=;
//   - a sum or difference of integers is one more;
//   - an argument of max or min is ignored, and so is a list that is spread with ...;
//   - an assignment or a call is left out.

import (
	_ "embed"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

//go:embed switches.go.txt
var switches string

// planter rewrites one file by putting text around pieces of it.
type planter struct {
	*source
	text          []byte
	faults        *[]string
	before, after map[int]string // by offset
}

// plant returns a description of each fault, and the new text of each file.
func (s *source) plant(only *regexp.Regexp) (faults []string, rewritten map[string]string) {
	rewritten = map[string]string{"mutant_switches.go": "package " + s.Name + "\n" + switches}
	for i, file := range s.files {
		if !only.MatchString(s.GoFiles[i]) {
			continue
		}
		p := planter{s, s.texts[i], &faults, map[int]string{}, map[int]string{}}
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok {
				ast.Inspect(function, p.visit)
			}
		}
		var b strings.Builder
		for offset, c := range p.text {
			b.WriteString(p.after[offset] + p.before[offset])
			b.WriteByte(c)
		}
		rewritten[s.GoFiles[i]] = b.String()
	}
	return faults, rewritten
}

func (p planter) offset(pos token.Pos) int { return p.positions.Position(pos).Offset }

// wrap plants a fault at n. The opening has a verb for its number.
func (p planter) wrap(n ast.Node, what, opening, closing string) {
	start, end := p.offset(n.Pos()), p.offset(n.End())
	p.before[start] += fmt.Sprintf(opening, len(*p.faults))
	p.after[end] = closing + p.after[end]
	place := p.positions.Position(n.Pos())
	code := strings.Join(strings.Fields(string(p.text[start:end])), " ")
	*p.faults = append(*p.faults, fmt.Sprintf("%s:%d: %s: %.90s", place.Filename, place.Line, what, code))
}

func (p planter) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.IfStmt:
		p.guard(n.Cond, false)
	case *ast.CaseClause:
		for _, e := range n.List {
			p.guard(e, false)
		}
		p.statements(n.Body)
	case *ast.BlockStmt:
		p.statements(n.List)
	case *ast.BinaryExpr:
		p.binary(n)
	case *ast.CallExpr:
		p.call(n)
	}
	return true
}

func (p planter) is(e ast.Expr, kind types.BasicKind) bool {
	known := p.info.Types[e]
	return known.IsValue() && known.Value == nil && types.Identical(types.Default(known.Type), types.Typ[kind])
}

var passesAnErrorOn = regexp.MustCompile(`^(err\w*|ctx\.Err\(\)) != nil$`)

// guard forces a condition, unless it is made of parts, which are forced instead.
func (p planter) guard(e ast.Expr, value bool) {
	b, isBinary := ast.Unparen(e).(*ast.BinaryExpr)
	hasParts := isBinary && (b.Op == token.LAND || b.Op == token.LOR)
	if p.is(e, types.Bool) && !hasParts && !passesAnErrorOn.MatchString(types.ExprString(e)) {
		p.wrap(e, fmt.Sprint("always ", value), "mutantForce(%d, ", fmt.Sprintf(", %v)", value))
	}
}

func (p planter) binary(n *ast.BinaryExpr) {
	areInts := p.is(n.X, types.Int)
	switch {
	case n.Op == token.LAND || n.Op == token.LOR:
		p.guard(n.X, n.Op == token.LAND)
		p.guard(n.Y, n.Op == token.LAND)
	case areInts && (n.Op == token.LSS || n.Op == token.GEQ):
		p.wrap(n.X, "one less before "+n.Op.String(), "mutantAdd(%d, ", ", -1)")
	case areInts && (n.Op == token.GTR || n.Op == token.LEQ):
		p.wrap(n.X, "one more before "+n.Op.String(), "mutantAdd(%d, ", ", 1)")
	case p.is(n, types.Int) && n.Op == token.ADD:
		p.wrap(n, "one less", "mutantAdd(%d, ", ", -1)")
	case p.is(n, types.Int) && n.Op == token.SUB:
		p.wrap(n, "one more", "mutantAdd(%d, ", ", 1)")
	}
}

func (p planter) call(n *ast.CallExpr) {
	if n.Ellipsis.IsValid() {
		last := n.Args[len(n.Args)-1]
		if _, isSlice := p.info.TypeOf(last).Underlying().(*types.Slice); isSlice {
			p.wrap(last, "emptied", "mutantEmpty(%d, ", ")")
		}
	}
	neutral := map[string]string{"max": ", -1<<31)", "min": ", 1<<31-1)"}[types.ExprString(n.Fun)]
	for _, argument := range n.Args {
		if neutral != "" && p.is(argument, types.Int) {
			p.wrap(argument, "ignored by "+types.ExprString(n.Fun), "mutantForce(%d, ", neutral)
		}
	}
}

func (p planter) statements(list []ast.Stmt) {
	for _, statement := range list {
		removable := false
		switch s := statement.(type) {
		case *ast.AssignStmt:
			removable = s.Tok != token.DEFINE
		case *ast.IncDecStmt:
			removable = true
		case *ast.ExprStmt:
			removable = !strings.HasPrefix(types.ExprString(s.X), "panic(")
		}
		if removable {
			p.wrap(statement, "left out", "if !mutantIs(%d) { ", " }")
		}
	}
}
