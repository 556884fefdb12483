package form

import (
	"slices"
)

// collector adds up terms that come in any order.
type collector struct {
	terms Sum
	index map[termKey]int
}

type termKey struct {
	growthKey
	deg int
}

// add adds c g^deg of the growth with the given key; made is called for a new one.
func (c *collector) add(coef Scalar, key termKey, made func() *growth) {
	if i := c.find(key); i >= 0 {
		c.terms[i].Coef = c.terms[i].Coef.Add(coef)
		return
	}
	c.terms = append(c.terms, Term{coef, key.deg, made()})
}

// find returns the place of a term, or -1. Only long sums are worth an index.
func (c *collector) find(key termKey) int {
	const short = 32
	if len(c.terms) <= short {
		return slices.IndexFunc(c.terms, func(t Term) bool { return t.Deg == key.deg && t.key == key.growthKey })
	}
	if c.index == nil {
		c.index = map[termKey]int{}
	}
	for i := len(c.index); i < len(c.terms); i++ {
		c.index[termKey{c.terms[i].key, c.terms[i].Deg}] = i
	}
	if i, ok := c.index[key]; ok {
		return i
	}
	return -1
}

func (c *collector) addTerm(t Term) {
	c.add(t.Coef, termKey{t.key, t.Deg}, func() *growth { return t.growth })
}

func (c *collector) addProduct(u, v Term) {
	refuseIf(u.Deg+v.Deg > 2*MaxTerms)
	if u.Tower != nil || v.Tower != nil {
		c.addTerm(towerTerm(u.Coef.Mul(v.Coef), u.Deg+v.Deg, u.Base.Mul(v.Base), slices.Concat(u.Tower, v.Tower)))
		return
	}
	base := u.Base.Mul(v.Base)
	key := growthKey{base: base.key()}
	c.add(u.Coef.Mul(v.Coef), termKey{key, u.Deg + v.Deg}, func() *growth {
		return &growth{Base: base, key: key, weight: u.weight + v.weight}
	})
}

func (c *collector) sum() Sum {
	s := slices.DeleteFunc(c.terms, func(t Term) bool { return t.Coef.IsZero() })
	slices.SortFunc(s, faster)
	return s
}
