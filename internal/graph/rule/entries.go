package rule

// EntryNames returns the names of the sequences that the cell of gr may have: inner,
// edges, det and passage, and then for each network its logderiv and, terminal by
// terminal, the mass and the conductances to the earlier terminals.
func (gr *Graph) EntryNames() []string {
	var names []string
	for _, e := range gr.entries(newCell(gr.Terminals)) {
		names = append(names, e.name)
	}
	return names
}

// TrappedName returns the name of the sequence of mean passage times to a node of gr.
func (gr *Graph) TrappedName(node string) string { return gr.Name + ".pmfpt(" + node + ")" }

// CopiesItself reports whether the rule of gr leads back to gr, perhaps through other graphs.
func (gr *Graph) CopiesItself() bool {
	seen := map[*Graph]bool{}
	for todo := moving(gr.Rule.Items); len(todo) > 0; todo = todo[1:] {
		if next := todo[0].Of; !seen[next] {
			seen[next], todo = true, append(todo, moving(next.Rule.Items)...)
		}
	}
	return seen[gr]
}
