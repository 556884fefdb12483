package interval

import (
	"fmt"
	"math"
	"strings"
)

// Roughly words an estimate, as "about 1200" or "about 7.8e17".
func Roughly(x float64) string {
	switch {
	case x < 1e6:
		return fmt.Sprintf("about %.0f", x)
	case x <= math.MaxFloat64:
		return strings.NewReplacer("e+0", "e", "e+", "e").Replace(fmt.Sprintf("about %.1e", x))
	}
	return "more than 1e308"
}
