package program

// Multisection. The terms u[k g + r] of a recursive sequence, for r = 0..k-1, are k
// sequences that obey a recurrence together: the rule of u at generation k g + r
// reads u[k g + r + n], which is one of the k at a generation near g. This holds for
// any rule, linear or not, so F[2g+1] is solved and proved as F itself is.

import "fmt"

// maxStride bounds k, and with it the number of sequences that one becomes.
const maxStride = 64

// maxNestedStride bounds the product of the strides, where a section is cut into sections.
const maxNestedStride = 4 * maxStride

type sectionOf struct {
	seq *Sequence
	line
}

type nodeAlong struct {
	n *Node
	line
}

// strided returns e as a line along which sequences are cut into sections.
func (e *Expr) strided() (line, bool) {
	l, ok := e.affine()
	return l, ok && 1 <= l.slope && l.slope <= maxStride && !outside(l.offset, maxShift)
}

// Section returns n at the generation k g + c, for k >= 1.
func (p *Program) Section(n *Node, k, c int) *Node {
	section := p.section(n, line{k, c})
	p.finish()
	return section
}

func (p *Program) section(n *Node, l line) *Node {
	switch {
	case n == nil || n.Fixed || n.Op == Var || l == line{slope: 1}:
		return n
	case n.Op == Index:
		return p.along(l)
	case n.Op == Ref:
		return p.sectionTerm(n.Seq, line{l.slope, l.offset + n.N})
	}
	key := nodeAlong{n, l}
	if p.sectioned[key] == nil {
		moved := *n
		moved.Body = p.section(n.Body, l)
		p.sectioned[key] = p.rebuild(&moved, p.section(n.A, l), p.section(n.B, l))
	}
	return p.sectioned[key]
}

// sectionTerm returns the node of s[slope·g + offset].
func (p *Program) sectionTerm(s *Sequence, l line) *Node {
	switch l.slope {
	case 0:
		return p.intern(Node{Op: At, Seq: s, N: l.offset})
	case 1:
		return p.Ref(s, l.offset)
	}
	if s.stride*l.slope > maxNestedStride {
		return p.intern(Node{Op: Term, Seq: s, A: p.along(l)})
	}
	shift := floorDiv(l.offset, l.slope)
	key := sectionOf{s, line{l.slope, l.offset - shift*l.slope}}
	if p.sections[key] == nil {
		p.sections[key] = p.newSection(s, key.line)
	}
	return p.Ref(p.sections[key], shift)
}

func (p *Program) newSection(whole *Sequence, l line) *Sequence {
	s := &Sequence{First: Always, Series: whole.Series, regular: whole.regular, stride: max(whole.stride, 1) * l.slope}
	s.Stands = p.intern(Node{Op: Term, Seq: whole, A: p.along(l)})
	s.Name = p.Text(s.Stands)
	if whole.Description != "" {
		s.Description = fmt.Sprintf("%s, at generation %s", whole.Description, p.Text(p.along(l)))
	}
	if whole.First != Always {
		s.First = l.reaching(whole.First)
	}
	// The rule of the whole is pending too, but earlier in the queue.
	p.pending = append(p.pending, func() {
		for t := l.slope*s.First + l.offset; len(whole.Starts) > 0 && t < whole.RuleFrom(); t += l.slope {
			s.Starts = append(s.Starts, whole.Starts[t-whole.First])
		}
		s.Rule = p.section(whole.Rule, l)
		s.Hints = mapAll(whole.Hints, func(hint *Node) *Node { return p.section(hint, l) })
	})
	return s
}
