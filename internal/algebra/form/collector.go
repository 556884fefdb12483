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
	if u.Tower != nil || v.Tower != nil {
		c.addTerm(u.times(v))
		return
	}
	// Most products join a term that is there, and need no growth of their own.
	refuseIf(u.Deg+v.Deg > 2*MaxTerms)
	base := u.Base.Mul(v.Base)
	key := growthKey{base: base.key()}
	c.add(u.Coef.Mul(v.Coef), termKey{key, u.Deg + v.Deg}, func() *growth {
		return &growth{Base: base, key: key, weight: u.weight + v.weight}
	})
}

// times returns the product of two terms.
func (t Term) times(u Term) Term {
	refuseIf(t.Deg+u.Deg > 2*MaxTerms)
	coef, deg := t.Coef.Mul(u.Coef), t.Deg+u.Deg
	switch {
	case u.growth == flat:
		return Term{coef, deg, t.growth}
	case t.Tower != nil || u.Tower != nil:
		return towerTerm(coef, deg, t.Base.Mul(u.Base), slices.Concat(t.Tower, u.Tower))
	}
	base := t.Base.Mul(u.Base)
	return Term{coef, deg, &growth{Base: base, key: growthKey{base: base.key()}, weight: t.weight + u.weight}}
}

func (c *collector) sum() Sum {
	s := slices.DeleteFunc(c.terms, func(t Term) bool { return t.Coef.IsZero() })
	slices.SortFunc(s, faster)
	return s
}
