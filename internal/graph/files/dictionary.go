package files

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"iter"

	"github.com/exact/exact/internal/arith/pages"
)

// A dictionary maps names to numbers. For millions of short names it takes a
// fraction of the memory of a map, and has no pointers for the collector to follow.
type dictionary struct {
	seed    maphash.Seed
	size    int
	records []byte   // each is a number and a length, of 4 bytes each, and then a name
	touched uint64   // keeps the reads of anticipate from being optimised away
	slots   []uint64 // open addressing: 0, or the top of a hash above the place of a name
}

const (
	recordHead = 8
	placeMask  = 1<<40 - 1
)

// at returns the name that starts at a place in the records, and its number.
func (d *dictionary) at(place uint64) ([]byte, int32) {
	head := binary.LittleEndian.Uint64(d.records[place-recordHead:])
	return d.records[place:][:head>>32], int32(uint32(head))
}

// places yields the places of the names.
func (d *dictionary) places() iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for place := uint64(recordHead); place <= uint64(len(d.records)) && yield(place); {
			name, _ := d.at(place)
			place += uint64(len(name)) + recordHead
		}
	}
}

// probe returns the first slot from the i-th on that is empty or may have that hash.
func (d *dictionary) probe(hash, i uint64) *uint64 {
	for ; ; i++ {
		if slot := &d.slots[i&uint64(len(d.slots)-1)]; *slot == 0 || *slot^hash <= placeMask {
			return slot
		}
	}
}

// slot returns the slot that has the name, or else the empty one where it
// belongs, and the top of the name's hash.
func (d *dictionary) slot(name []byte) (*uint64, uint64) {
	hash := maphash.Bytes(d.seed, name)
	for i := hash; ; i++ {
		if slot := d.probe(hash, i); *slot == 0 || d.holds(*slot, name) {
			return slot, hash &^ placeMask
		}
	}
}

func (d *dictionary) holds(slot uint64, name []byte) bool {
	known, _ := d.at(slot & placeMask)
	return bytes.Equal(known, name)
}

func (d *dictionary) lookup(name []byte) (int32, bool) {
	if d.size == 0 {
		return 0, false
	}
	slot, _ := d.slot(name)
	if *slot == 0 {
		return 0, false
	}
	_, number := d.at(*slot & placeMask)
	return number, true
}

// enter returns the number of a name, which is next if the name is new.
func (d *dictionary) enter(name []byte, next int32) int32 {
	if 4*d.size >= 3*len(d.slots) {
		d.grow()
	}
	slot, top := d.slot(name)
	if *slot == 0 {
		head := uint64(len(name))<<32 | uint64(next)
		d.records = binary.LittleEndian.AppendUint64(roomy(d.records, recordHead+len(name)), head)
		*slot = top | uint64(len(d.records))
		d.records = append(d.records, name...)
		d.size++
	}
	_, number := d.at(*slot & placeMask)
	return number
}

// anticipate brings into the cache what entering these names will read. In
// loops this tight, the cache misses overlap.
func (d *dictionary) anticipate(names [][]byte) {
	if d.size == 0 || len(names) == 0 {
		return
	}
	var hashes, places [2 * batchEdges]uint64
	for i, name := range names {
		hashes[i] = maphash.Bytes(d.seed, name)
	}
	mask := uint64(len(d.slots) - 1)
	for _, hash := range hashes[:len(names)] {
		d.touched += d.slots[hash&mask] + d.slots[(hash+3)&mask]
	}
	for i, hash := range hashes[:len(names)] {
		places[i] = max(*d.probe(hash, hash)&placeMask, recordHead)
	}
	for _, place := range places[:len(names)] {
		d.touched += uint64(d.records[place-recordHead] + d.records[min(place+7, uint64(len(d.records)-1))])
	}
}

func (d *dictionary) grow() {
	d.seed, d.slots = maphash.MakeSeed(), pages.Make[uint64](max(2*len(d.slots), 16))
	clear(d.slots) // a fresh page that is read before it is written faults twice
	for place := range d.places() {
		name, _ := d.at(place)
		slot, top := d.slot(name)
		*slot = top | place
	}
}

// names yields each name with its number.
func (d *dictionary) names() iter.Seq2[string, int32] {
	return func(yield func(string, int32) bool) {
		for place := range d.places() {
			if name, number := d.at(place); !yield(string(name), number) {
				return
			}
		}
	}
}
