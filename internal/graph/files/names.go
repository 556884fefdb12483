package files

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exact/exact/internal/arith/pages"
	"github.com/exact/exact/internal/lang/suggest"
)

const (
	// Integer names below tableLimit are looked up in a table, a page at a time.
	tableLimit = 1 << 26
	pageSize   = 1 << 12
	sparePages = 1 << 8 // the most that are allocated together
)

// Names numbers the nodes in their order of appearance. A name is text, so 007
// and 7 are two nodes; only the plain spelling of an integer takes the table.
type Names struct {
	count int
	table []*[pageSize]int32 // each number plus 1
	spare [][pageSize]int32  // pages not yet in the table
	other dictionary

	labels map[string][]int32 // the second names that some formats give, which need not differ
}

// smallInteger returns the value of a name that belongs in the table.
func smallInteger(name []byte) (value int, ok bool) {
	value, length := leadingInteger(name)
	return value, length > 0 && length == len(name)
}

// leadingInteger returns the value and the length of such a name at the start of
// a text. The length is 0 if its digits are not one.
func leadingInteger(text []byte) (value, length int) {
	for length < min(len(text), 9) && text[length]-'0' <= 9 {
		value = 10*value + int(text[length]-'0')
		length++
	}
	if value >= tableLimit || length > 1 && text[0] == '0' {
		return 0, 0
	}
	return value, length
}

// number returns a node's number, which is the next one if the name is new.
func (n *Names) number(name []byte) int32 {
	if value, ok := smallInteger(name); ok {
		return n.numberInteger(value)
	}
	if !isASCII(name) {
		name = norm.NFC.Bytes(name)
	}
	v := n.other.enter(name, int32(n.count))
	n.count = max(n.count, int(v)+1)
	return v
}

func (n *Names) numberInteger(value int) int32 {
	if n.table == nil {
		n.table = make([]*[pageSize]int32, tableLimit/pageSize)
	}
	page := &n.table[value/pageSize]
	if *page == nil {
		if len(n.spare) == 0 {
			n.spare = pages.Make[[pageSize]int32](min(n.count/8+1, sparePages))
		}
		*page, n.spare = &n.spare[0], n.spare[1:]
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
		return n.other.lookup(norm.NFC.Bytes(name))
	}
	if n.table == nil || n.table[value/pageSize] == nil {
		return 0, false
	}
	v := n.table[value/pageSize][value%pageSize] - 1
	return v, v >= 0
}

// tidy spells a name as the readers keep it.
func tidy(name []byte) []byte { return norm.NFC.Bytes(bytes.TrimSpace(plainText(name))) }

// label gives a node a second name.
func (n *Names) label(v int32, label []byte) {
	key := string(tidy(label))
	if key == "" {
		return
	}
	if n.labels == nil {
		n.labels = map[string][]int32{}
	}
	n.labels[key] = append(n.labels[key], v)
}

// Node returns the number of the node with that name, which in a format that has
// both may be its id or its label. The prefixes id: and label: choose between them.
func (n *Names) Node(name string) (int, error) {
	key := tidy([]byte(name))
	v, isID := n.lookup(key)
	labelled := n.labels[string(key)]
	if !isID && labelled == nil && n.labels != nil {
		if id, ok := bytes.CutPrefix(key, []byte("id:")); ok {
			v, isID = n.lookup(id)
		}
		labelled = n.labels[strings.TrimPrefix(string(key), "label:")]
	}
	switch {
	case isID && (labelled == nil || slices.Contains(labelled, v)):
		return int(v), nil
	case isID:
		return 0, fmt.Errorf("%q is the id of one node and the label of another; write id:%s or label:%s",
			name, key, key)
	case len(labelled) == 1:
		return int(labelled[0]), nil
	case len(labelled) > 1:
		ids := n.all()
		return 0, fmt.Errorf("%d nodes have the label %q; name one by its id, such as id:%s or id:%s",
			len(labelled), name, ids[labelled[0]], ids[labelled[1]])
	}
	return 0, n.unknown(name)
}

func (n *Names) unknown(name string) error {
	all := append(slices.Sorted(maps.Keys(n.labels)), n.all()...)
	hint := suggest.Hint(name, all)
	for _, known := range all {
		if strings.TrimLeft(known, "0") == strings.TrimLeft(name, "0") {
			hint = "; did you mean " + known + "?"
		}
	}
	if hint == "" {
		hint = "; the first nodes are " + strings.Join(all[:min(len(all), 3)], ", ")
	}
	return fmt.Errorf("there is no node %q%s", name, hint)
}

// all returns the names by number.
func (n *Names) all() []string {
	names := make([]string, n.count)
	for name, v := range n.other.names() {
		names[v] = name
	}
	for i, page := range n.table {
		for j := 0; page != nil && j < pageSize; j++ {
			if page[j] > 0 {
				names[page[j]-1] = strconv.Itoa(i*pageSize + j)
			}
		}
	}
	return names
}

// greatestInteger returns the greatest name in the table, or -1.
func (n *Names) greatestInteger() int {
	for i, page := range slices.Backward(n.table) {
		for j := pageSize - 1; page != nil && j >= 0; j-- {
			if page[j] > 0 {
				return i*pageSize + j
			}
		}
	}
	return -1
}
