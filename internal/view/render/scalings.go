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
	case CSV, LaTeX, Markdown:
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

	Regimes     []law `json:"regimes,omitempty"`
	Rounded     bool  `json:"rounded,omitempty"`
	Estimate    bool  `json:"estimate,omitempty"`
	OfLogarithm bool  `json:"of_logarithm,omitempty"`
}

func newLaw(s *recurrence.Scaling, withLeading bool) law {
	if s == nil {
		return law{Reason: "no leading term found"}
	}
	l := law{Exponent: s.Exponent, Decimal: s.Decimal, At: s.At}
	l.Rounded, l.Estimate, l.OfLogarithm = s.Rounded, s.Estimated, s.OfLogarithm
	if withLeading {
		l.Leading = s.Leading
	}
	if s.LogPower != 0 {
		l.LogPower = strconv.Itoa(s.LogPower)
	}
	l.Exceptions, l.Regimes = newLaws(s.Exceptions, withLeading), newLaws(s.Regimes, withLeading)
	if !withLeading && l.Exponent == "" && l.Regimes == nil {
		l.Reason = "no power law found"
	}
	return l
}

func newLaws(cases []recurrence.ScalingException, withLeading bool) (laws []law) {
	for _, c := range cases {
		special := newLaw(c.Scaling, withLeading)
		special.When = c.When
		laws = append(laws, special)
	}
	return laws
}

// estimated is the warning on a law that was measured, not derived.
const estimated = "an estimate from the first few hundred generations, not proved"

// subject returns what the law is about.
func (l law) subject(name string) string {
	if l.OfLogarithm {
		return "ln(" + name + ")"
	}
	return name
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
	case CSV, LaTeX, Markdown:
		s.addRow(name, "", l)
	}
	return s.flush()
}

func (s *Scalings) addText(name, indent string, l law) {
	if l.Regimes != nil && l.When == "" {
		s.addRegimes(name, indent, "", l)
		return
	}
	s.startCase(indent, l.When)
	if l.Regimes != nil {
		s.print("\n")
		s.addRegimes(name, indent+"  ", "", l)
		return
	}
	s.addLaw(name, indent, l)
}

// addRegimes writes a line for each part of the range of the parameters.
func (s *Scalings) addRegimes(name, indent, outer string, l law) {
	for _, regime := range l.Regimes {
		when := within(outer, regime.When)
		if regime.Regimes != nil {
			s.addRegimes(name, indent, when, regime)
			continue
		}
		s.printf("%swhen %s: ", indent, when)
		s.addLaw(name, indent, regime)
	}
}

func (s *Scalings) addLaw(name, indent string, l law) {
	exponent := l.Exponent
	if l.At != "" {
		exponent += fmt.Sprintf(", which is %s at %s", l.Decimal, l.At)
	} else if l.Decimal != "" && l.Decimal != exponent && strings.Trim(exponent, "-0123456789") != "" {
		exponent += " = " + l.Decimal
	}
	switch {
	case l.Reason != "":
		s.printf("%s: %s\n", name, l.Reason)
	case l.Leading == "":
		s.printf("%s = %s\n", name, exponent)
	default:
		s.printf("%s ~ %s\n", l.subject(name), l.Leading)
		if l.Estimate {
			s.printf("%s  %s\n", indent, estimated)
		}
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
	for _, regime := range l.Regimes {
		s.addRow(name, within(when, regime.When), regime)
	}
	if l.Regimes != nil {
		return
	}
	if l.Estimate {
		l.Reason = estimated
	}
	s.table.row(wordsCell(l.subject(name)), wordsCell(when), formulaCell(l.Leading), formulaCell(l.Exponent),
		exactCell(l.LogPower), exactCell(l.Decimal), wordsCell(l.At), wordsCell(l.Reason))
	for _, e := range l.Exceptions {
		s.addRow(name, within(when, e.When), e)
	}
}
