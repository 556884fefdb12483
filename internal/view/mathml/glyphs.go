package mathml

import (
	"slices"
	"strings"
)

var spaces = map[string]string{`\,`: "0.17em", `\;`: "0.28em", `\ `: "0.33em", `\quad`: "1em", `\qquad`: "2em"}

var functions = strings.Fields(`\ln \log \exp \cos \sin \min \max`)

// glyphs lists each command before what it prints.
var glyphs = strings.Fields(`\alpha α \beta β \gamma γ \delta δ \epsilon ε \zeta ζ \eta η \theta θ \iota ι \kappa κ
	\lambda λ \mu μ \nu ν \xi ξ \pi π \rho ρ \sigma σ \tau τ \upsilon υ \phi φ \chi χ \psi ψ \omega ω
	\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ \Psi Ψ \Omega Ω
	\times × \cdot ⋅ \sum ∑ \prod ∏ \bmod mod \infty ∞ \surd √ \ge ≥ \le ≤ \ne ≠ \approx ≈ \sim ∼ \propto ∝
	\lfloor ⌊ \rfloor ⌋ \lceil ⌈ \rceil ⌉ \langle ⟨ \rangle ⟩ \{ { \} } \$ $ \& & \# # \% % \_ _
	\textbackslash \ \textasciicircum ^ \textasciitilde ~ \textbar | \textasciigrave ˋ`)

// glyph returns what a token prints.
func glyph(t string) string {
	if i := slices.Index(glyphs, t); i >= 0 && i%2 == 0 {
		return glyphs[i+1]
	}
	return t
}
