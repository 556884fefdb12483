package edgelist

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exact/exact/internal/suggest"
)

const (
	// Integer names below tableLimit are looked up in a table, a page at a time.
	tableLimit = 1 << 26
	pageSize   = 1 << 12
)

// Names numbers the nodes in their order of appearance. A name is text, so 007
// and 7 are two nodes; only the plain spelling of an integer takes the table.
type Names struct {
	count int
	pages []*[pageSize]int32 // each number plus 1
	other map[string]int32
}

// smallInteger returns the value of a name that belongs in the table.
func smallInteger(name []byte) (value int, ok bool) {
	if len(name) == 0 || len(name) > 8 || len(name) > 1 && name[0] == '0' {
		return 0, false
	}
	for _, b := range name {
		if b < '0' || b > '9' {
			return 0, false
		}
		value = 10*value + int(b-'0')
	}
	return value, value < tableLimit
}

// number returns a node's number, which is the next one if the name is new.
func (n *Names) number(name []byte) int32 {
	if value, ok := smallInteger(name); ok {
		return n.numberInteger(value)
	}
	name = norm.NFC.Bytes(name)
	v, ok := n.other[string(name)]
	if !ok {
		if n.other == nil {
			n.other = map[string]int32{}
		}
		v = int32(n.count)
		n.other[string(name)] = v
		n.count++
	}
	return v
}

func (n *Names) numberInteger(value int) int32 {
	if n.pages == nil {
		n.pages = make([]*[pageSize]int32, tableLimit/pageSize)
	}
	page := &n.pages[value/pageSize]
	if *page == nil {
		*page = new([pageSize]int32)
	}
	slot := &(*page)[value%pageSize]
	if *slot == 0 {
		n.count++
		*slot = int32(n.count)
	}
	return *slot - 1
}

func (n *Names) lookup(name []byte) (int32, bool) {
	value, ok := smallInteger(name)
	if !ok {
		v, ok := n.other[string(norm.NFC.Bytes(name))]
		return v, ok
	}
	if n.pages == nil || n.pages[value/pageSize] == nil {
		return 0, false
	}
	v := n.pages[value/pageSize][value%pageSize] - 1
	return v, v >= 0
}

// Node returns the number of the node with that name.
func (n *Names) Node(name string) (int, error) {
	if v, ok := n.lookup(plainSpaces([]byte(strings.TrimSpace(name)))); ok {
		return int(v), nil
	}
	all := n.all()
	hint := suggest.Hint(name, all)
	for _, known := range all {
		if strings.TrimLeft(known, "0") == strings.TrimLeft(name, "0") {
			hint = "; did you mean " + known + "?"
		}
	}
	if hint == "" {
		hint = "; the first nodes are " + strings.Join(all[:min(len(all), 3)], ", ")
	}
	return 0, fmt.Errorf("there is no node %q%s", name, hint)
}

// all returns the names by number.
func (n *Names) all() []string {
	names := make([]string, n.count)
	for name, v := range n.other {
		names[v] = name
	}
	for i, page := range n.pages {
		for j := 0; page != nil && j < pageSize; j++ {
			if page[j] > 0 {
				names[page[j]-1] = strconv.Itoa(i*pageSize + j)
			}
		}
	}
	return names
}
