package count

import (
	"encoding/binary"
	"slices"
)

// A stance is one way in which the nodes that are not yet forgotten can stand in a
// configuration: a role for each, in the order of the nodes.
type stance []place

// place is the role of one node. Each problem has roles of its own.
type place struct{ node, role int }

// code is a stance in a form that can be the key of a map.
type code string

func (s stance) code() code {
	bytes := make([]byte, 0, 4*len(s))
	for _, p := range s {
		bytes = binary.BigEndian.AppendUint16(bytes, uint16(p.node))
		bytes = binary.BigEndian.AppendUint16(bytes, uint16(p.role))
	}
	return code(bytes)
}

func (c code) stance() stance {
	s := make(stance, len(c)/4)
	for i := range s {
		bytes := []byte(c[4*i : 4*i+4])
		s[i] = place{int(binary.BigEndian.Uint16(bytes)), int(binary.BigEndian.Uint16(bytes[2:]))}
	}
	return s
}

// sorted puts the places in the order of their nodes.
func (s stance) sorted() stance {
	slices.SortFunc(s, func(p, q place) int { return p.node - q.node })
	return s
}

func (s stance) index(v int) int {
	return slices.IndexFunc(s, func(p place) bool { return p.node == v })
}

// without returns the role of v, and the stance of the other nodes.
func (s stance) without(v int) (role int, rest stance) {
	i := s.index(v)
	return s[i].role, slices.Concat(s[:i], s[i+1:])
}

// named returns the names of the nodes that have a role.
func (s stance) named(role int, names []string) []string {
	var list []string
	for _, p := range s {
		if p.role == role {
			list = append(list, names[p.node])
		}
	}
	return list
}
