package layout

// A tree with hubs needs short edges to leaves and long ones to large subtrees.
// Each subtree gets a disc, and the discs of a node's children are set around it,
// as close as they fit. No two discs overlap, so no edges cross.

import (
	"math"
	"slices"
)

// A balloon is the disc of a subtree whose root is at 0, and is entered from the left.
type balloon struct {
	middle complex128
	radius float64
}

// width is the angle that a balloon takes up when seen from a gap away.
func (b balloon) width(gap float64) float64 { return 2 * math.Asin(b.radius/(b.radius+gap)) }

func (t *tree) balloons() []complex128 {
	n := len(t.order)
	discs, offset := make([]balloon, n), make([]complex128, n)
	for _, v := range slices.Backward(t.order) {
		isRoot := v == t.order[0]
		children := arrange(t.children[v], isRoot)
		gap, stretch, total := spacing(discs, children, isRoot)
		disc, angle := balloon{0, 1}, -stretch*total/2
		if isRoot {
			angle = -stretch * discs[children[0]].width(gap) / 2
		}
		for _, c := range children {
			width := stretch * discs[c].width(gap)
			way, reach := heading(angle+width/2), discs[c].radius+gap
			offset[c], angle = scale(way, reach-real(discs[c].middle)), angle+width
			disc = disc.enclose(balloon{scale(way, reach), discs[c].radius})
		}
		discs[v] = balloon{complex(real(disc.middle), 0), disc.radius + math.Abs(imag(disc.middle))}
	}
	at, turn := make([]complex128, n), slices.Repeat([]complex128{1}, n)
	for _, v := range t.order {
		for _, c := range t.children[v] {
			step := turn[v] * offset[c]
			at[c], turn[c] = at[v]+step, scale(step, 1/length(step))
		}
	}
	return at
}

// spacing returns the gap at which the children fit around their parent, the factor
// by which their widths may be stretched, and the sum of those widths.
func spacing(discs []balloon, children []int, isRoot bool) (gap, stretch, total float64) {
	room, most := 1.7*math.Pi, 1.3 // the rest is for the edge that enters
	if isRoot {
		room, most = 2*math.Pi, math.Inf(1)
	}
	for gap = 1; ; gap *= 1.05 {
		total = 0
		for _, c := range children {
			total += discs[c].width(gap)
		}
		if total <= room || math.IsNaN(total) {
			return gap, min(room/total, most), total
		}
	}
}

// arrange deals children, the tallest first, to two sides. The tallest end up
// opposite their parent's edge, or at the root opposite each other.
func arrange(children []int, isRoot bool) []int {
	var sides [2][]int
	for i, c := range children {
		sides[i%2] = append(sides[i%2], c)
	}
	if !isRoot {
		slices.Reverse(sides[0])
	}
	return append(sides[0], sides[1]...)
}

// enclose returns the smallest disc that holds two.
func (b balloon) enclose(c balloon) balloon {
	switch d := length(c.middle - b.middle); {
	case d+c.radius <= b.radius:
		return b
	case d+b.radius <= c.radius:
		return c
	default:
		return balloon{b.middle + scale(c.middle-b.middle, (d+c.radius-b.radius)/2/d), (d + b.radius + c.radius) / 2}
	}
}
