package program

import "slices"

// Block is a set of sequences that all depend on each other.
type Block struct {
	Sequences []*Sequence
	// Recursive is false for a lone sequence that is defined from others.
	Recursive bool
}

// Reads returns the Ref, At and Term nodes below the roots.
func Reads(roots ...*Node) []*Node {
	var reads []*Node
	Walk(func(n *Node) {
		if n.Seq != nil {
			reads = append(reads, n)
		}
	}, roots...)
	return reads
}

// Blocks returns the blocks on which the roots depend, each after those that it
// reads. These are the strongly connected components, by Tarjan's algorithm.
func Blocks(roots ...*Node) []Block {
	return blocks(func(read *Node) bool { return read.Op != At }, roots...)
}

// ReadsAnywhere reports whether n depends on a Term, which may read any generation.
func ReadsAnywhere(n *Node) bool {
	roots := []*Node{n}
	for _, block := range Blocks(n) {
		for _, s := range block.Sequences {
			roots = append(roots, s.Rule)
		}
	}
	return slices.ContainsFunc(Reads(roots...), func(read *Node) bool { return read.Op == Term })
}

// blocks is Blocks along the reads that are to be followed.
func blocks(follows func(read *Node) bool, roots ...*Node) []Block {
	var (
		blocks []Block
		stack  []*Sequence
		depth  = map[*Sequence]int{} // from 1 while on the stack, then 0
	)
	var visit func(s *Sequence) int
	visit = func(s *Sequence) int {
		stack = append(stack, s)
		own := len(stack)
		depth[s] = own
		low, recursive := own, false
		for _, read := range Reads(s.Rule) {
			if !follows(read) {
				continue
			}
			d, seen := depth[read.Seq]
			if !seen {
				d = visit(read.Seq)
			}
			if d > 0 && depth[read.Seq] > 0 {
				low, recursive = min(low, d), true
			}
		}
		if low == own {
			block := Block{slices.Clone(stack[own-1:]), recursive}
			for _, member := range block.Sequences {
				depth[member] = 0
			}
			blocks, stack = append(blocks, block), stack[:own-1]
		}
		return low
	}
	for _, read := range Reads(roots...) {
		if _, seen := depth[read.Seq]; !seen && follows(read) {
			visit(read.Seq)
		}
	}
	return blocks
}
