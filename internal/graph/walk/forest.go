package walk

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/rule"
)

// Forest is how a spanning forest looks from the nodes that are not forgotten.
type Forest struct {
	// code has three bytes for each node, in rising order: two for its number, and one
	// for the role of its tree and the first place that this has in that order.
	code   string
	Closed int // the rooted trees that have none of the nodes
	Mark   Mark
}

// Mark says whether the marked node is in a closed tree.
type Mark uint8

// The places of the mark.
const (
	NotClosed Mark = iota
	InRooted
	Unrooted // its tree has no root, and is not counted in Closed
)

// Tree is one that has some of the nodes.
type Tree struct {
	Nodes          []int
	Rooted, Marked bool
}

// Trees returns the trees that are not closed, in the order of their first nodes.
func (f Forest) Trees() []Tree {
	var trees []Tree
	nodes := f.nodes()
	for _, t := range f.view(nodes).trees {
		whole := Tree{Rooted: t.role&rooted != 0, Marked: t.role&marked != 0}
		for i, v := range nodes {
			if t.nodes>>i&1 == 1 {
				whole.Nodes = append(whole.Nodes, v)
			}
		}
		trees = append(trees, whole)
	}
	return trees
}

func (f Forest) nodes() []int {
	nodes := make([]int, len(f.code)/3)
	for i := range nodes {
		nodes[i] = int(f.code[3*i])<<8 | int(f.code[3*i+1])
	}
	return nodes
}

// view is a forest unpacked, with nodes as bits for their places in some rising list.
type view struct {
	trees  []tree
	closed int
	mark   Mark
}

type tree struct {
	nodes uint32
	role  role
}

type role uint8

const (
	rooted role = 1 << iota
	marked
	roleBits = iota
)

func position(nodes []int, v int) int {
	i, _ := slices.BinarySearch(nodes, v)
	return i
}

// view unpacks f. All its nodes must be in the list.
func (f Forest) view(list []int) view {
	return f.placed(func(v int) int { return position(list, v) })
}

func (f Forest) placed(place func(v int) int) view {
	seen := view{make([]tree, 0, len(f.code)/3), f.Closed, f.Mark}
	var treeOf [32]int
	for i := range len(f.code) / 3 {
		v, last := int(f.code[3*i])<<8|int(f.code[3*i+1]), f.code[3*i+2]
		first := int(last >> roleBits)
		if first == i {
			treeOf[i], seen.trees = len(seen.trees), append(seen.trees, tree{role: role(last) & (rooted | marked)})
		}
		seen.trees[treeOf[first]].nodes |= 1 << place(v)
	}
	return seen
}

// key packs f, whose trees must have all the nodes of the list.
func (f view) key(list []int) Forest {
	var code [3 * 32]byte
	for _, t := range f.trees {
		last := byte(bits.TrailingZeros32(t.nodes))<<roleBits | byte(t.role)
		for rest := t.nodes; rest != 0; rest &= rest - 1 {
			i := bits.TrailingZeros32(rest)
			code[3*i], code[3*i+1], code[3*i+2] = byte(list[i]>>8), byte(list[i]), last
		}
	}
	return Forest{string(code[:3*len(list)]), f.closed, f.mark}
}

// apart returns the forest in which each node has a tree of its own, with no root.
func apart(nodes []int) Forest {
	var f view
	for i := range nodes {
		f.trees = append(f.trees, tree{nodes: 1 << i})
	}
	return f.key(nodes)
}

func (f view) tally() (roots, marks int) {
	roots = f.closed
	if f.mark != NotClosed {
		marks++
	}
	for _, t := range f.trees {
		roots += bits.OnesCount8(uint8(t.role & rooted))
		marks += bits.OnesCount8(uint8(t.role & marked))
	}
	return roots, marks
}

// join returns the union of two forests, unless it has a cycle, or a tree with two roots
// or two marks. Its trees are kept in room.
func (f view) join(other view, room []tree) (view, bool) {
	if f.mark != NotClosed && other.mark != NotClosed {
		return f, false
	}
	trees := append(room[:0], f.trees...)
	for _, added := range other.trees {
		grown, untouched := added, trees[:0]
		for _, t := range trees {
			switch shared := bits.OnesCount32(t.nodes & added.nodes); {
			case shared == 0:
				untouched = append(untouched, t)
				// Two trees with two nodes in common hold two paths between them, which is a cycle.
			case shared > 1 || t.role&grown.role != 0:
				return f, false
			default:
				grown = tree{grown.nodes | t.nodes, grown.role | t.role}
			}
		}
		trees = append(untouched, grown)
	}
	return view{trees, f.closed + other.closed, max(f.mark, other.mark)}, true
}

// forget gives the node at a place a role and takes it off the list. It fails if the tree has
// that role already, or closes without any. The trees that are left are kept in room.
func (f view) forget(place int, r role, room []tree) (view, bool) {
	left := view{room[:0], f.closed, f.mark}
	for _, t := range f.trees {
		if t.nodes>>place&1 == 1 {
			if t.role&r != 0 {
				return f, false
			}
			t.role |= r
		}
		t.nodes = t.nodes>>(place+1)<<place | t.nodes&(1<<place-1)
		switch {
		case t.nodes != 0:
			left.trees = append(left.trees, t)
		case t.role == 0 || t.role&marked != 0 && f.mark != NotClosed:
			return f, false
		case t.role == rooted:
			left.closed++
		case t.role == marked:
			left.mark = Unrooted
		default:
			left.closed, left.mark = left.closed+1, InRooted
		}
	}
	return left, true
}

// Move renames the nodes of a forest.
func (Forests) Move(f Forest, onto []int) Forest {
	images := f.nodes()
	for i, v := range images {
		images[i] = onto[v]
	}
	slices.Sort(images)
	return f.placed(func(v int) int { return position(images, onto[v]) }).key(images)
}

// Describe spells each tree by its terminals, with R for a root and M for the mark. A last
// number counts the closed trees.
func (t Forests) Describe(f Forest, names []string) rule.Entry {
	name, parts := t.Name(), []string(nil)
	for _, tree := range f.Trees() {
		var terminals []string
		for _, v := range tree.Nodes {
			terminals = append(terminals, names[v])
		}
		name += "_" + strings.Join(terminals, "")
		part := "{" + strings.Join(terminals, ", ") + "}"
		if tree.Rooted {
			name, part = name+"R", part+" rooted"
		}
		if tree.Marked {
			name, part = name+"M", part+" marked"
		}
		parts = append(parts, part)
	}
	if f.Closed > 0 {
		name, parts = fmt.Sprint(name, "_", f.Closed), append(parts, fmt.Sprint(f.Closed, " rooted without a terminal"))
	}
	switch f.Mark {
	case InRooted:
		name, parts[len(parts)-1] = name+"M", parts[len(parts)-1]+", with the marked node"
	case Unrooted:
		name, parts = name+"_M", append(parts, "1 marked without a terminal")
	case NotClosed:
	}
	description := "the spanning forests with the trees " + rule.List(parts...)
	if t.Masses == Degree {
		description += "; a root counts by its degree"
	}
	return rule.Entry{Name: name, Description: description}
}
