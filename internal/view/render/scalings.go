package render

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/exact/exact/recurrence"
)

// Scalings writes leading terms, exponents and dimensions.
type Scalings struct{ document }

// NewScalings starts the output of scalings.
func NewScalings(w io.Writer, f Format) *Scalings {
	s := &Scalings{newDocument(w, f)}
	switch f {
	case JSON:
		s.startList("results")
	case Text:
	default:
		s.startTable("quantity", "when", "leading", "exponent", "log_power", "decimal", "at", "reason")
	}
	return s
}

// A law is the growth of a quantity, a dimension, or the reason that there is none.
type law struct {
	Quantity   string `json:"quantity,omitempty"`
	When       string `json:"when,omitempty"`
	Leading    string `json:"leading,omitempty"`
	Exponent   string `json:"exponent,omitempty"`
	LogPower   string `json:"log_power,omitempty"`
	Decimal    string `json:"decimal,omitempty"`
	At         string `json:"at,omitempty"`
	Reason     string `json:"reason,omitempty"`
	Exceptions []law  `json:"exceptions,omitempty"`
}

func newLaw(s *recurrence.Scaling, withLeading bool) law {
	if s == nil {
		return law{Reason: "no leading term found"}
	}
	l := law{Exponent: s.Exponent, Decimal: s.Decimal, At: s.At}
	if withLeading {
		l.Leading = s.Leading
	}
	if s.LogPower != 0 {
		l.LogPower = strconv.Itoa(s.LogPower)
	}
	for _, e := range s.Exceptions {
		special := newLaw(e.Scaling, withLeading)
		special.When = e.When
		l.Exceptions = append(l.Exceptions, special)
	}
	return l
}

// Add writes the scaling of a quantity or, if it is nil, the reason why.
func (s *Scalings) Add(name string, scaling *recurrence.Scaling, reason string) error {
	l := newLaw(scaling, true)
	if scaling == nil {
		l.Reason = reason
	}
	return s.add(name, l)
}

// AddDimension writes the exponent of a scaling as the named dimension.
func (s *Scalings) AddDimension(name string, scaling *recurrence.Scaling) error {
	return s.add(name+" dimension", newLaw(scaling, false))
}

func (s *Scalings) add(name string, l law) error {
	l.Quantity = name
	switch s.format {
	case JSON:
		s.list.next()
		s.json(l)
	case Text:
		s.addText(name, "", l)
	default:
		s.addRow(name, "", l)
	}
	return s.flush()
}

func (s *Scalings) addText(name, indent string, l law) {
	s.startCase(indent, l.When)
	exponent := l.Exponent
	if l.At != "" {
		exponent += fmt.Sprintf(", which is %s at %s", l.Decimal, l.At)
	} else if l.Decimal != "" && strings.Trim(exponent, "-0123456789") != "" {
		exponent += " = " + l.Decimal
	}
	switch {
	case l.Reason != "":
		s.printf("%s: %s\n", name, l.Reason)
	case l.Leading == "":
		s.printf("%s = %s\n", name, exponent)
	default:
		s.printf("%s ~ %s\n", name, l.Leading)
		if l.Exponent != "" {
			s.printf("%s  exponent in nodes: %s\n", indent, exponent)
		}
		if l.LogPower != "" {
			s.printf("%s  times ln(nodes)%s\n", indent, strings.TrimSuffix("^"+l.LogPower, "^1"))
		}
	}
	for _, e := range l.Exceptions {
		s.addText(name, indent+"  ", e)
	}
}

func (s *Scalings) addRow(name, when string, l law) {
	s.table.row(wordsCell(name), wordsCell(when), formulaCell(l.Leading), formulaCell(l.Exponent),
		exactCell(l.LogPower), exactCell(l.Decimal), wordsCell(l.At), wordsCell(l.Reason))
	for _, e := range l.Exceptions {
		s.addRow(name, within(when, e.When), e)
	}
}
