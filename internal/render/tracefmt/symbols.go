package tracefmt

import (
	"cmp"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"
)

// formulas has each symbol, and straight after it a formula that needs no package.
const formulas = `
α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu
ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX ℓ\ell ℕ\mathbf{N} ℤ\mathbf{Z} 𝔹\mathbf{B} ℰ\mathcal{E} ℒ\mathcal{L}

→\rightarrow ←\leftarrow ↑\uparrow ↓\downarrow ↔\leftrightarrow ↦\mapsto ⇒\Rightarrow ⇐\Leftarrow ⇑\Uparrow ⇓\Downarrow
⇔\Leftrightarrow ⟶\longrightarrow ⟵\longleftarrow ⟷\longleftrightarrow ⟹\Longrightarrow ⟸\Longleftarrow
⟺\Longleftrightarrow ⟼\longmapsto ↪\hookrightarrow ↩\hookleftarrow ⇀\rightharpoonup ↗\nearrow ↘\searrow
↠\rightarrow\!\!\!\!\!\rightarrow ⇝\sim\!\!\!> ↝\sim\!\!\!> ↛\not\rightarrow ⊸-\!\circ

⊢\vdash ⊣\dashv ⊨\models ⊬\not\vdash ≤\leq ≥\geq ≠\neq ≡\equiv ≢\not\equiv ≈\approx ≃\simeq ≅\cong ∼\sim ≺\prec ≻\succ
⪯\preceq ⪰\succeq ≼\preceq ≪\ll ≫\gg ∈\in ∉\notin ∋\ni ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ⊑\sqsubseteq
⊒\sqsupseteq ∥\parallel ‖\| ∣\mid ≔:= ∷:: ▷\triangleright ◁\triangleleft ▶\succ ◀\prec ⊳\triangleright ⊲\triangleleft

·\cdot ⋅\cdot •\bullet ∙\bullet ∘\circ ×\times ÷\div ±\pm −- ∗\ast ⋆\star ★\star ⊕\oplus ⊗\otimes ⊖\ominus ⊙\odot
∧\wedge ∨\vee ¬\neg ∩\cap ∪\cup ⊎\uplus ⊓\sqcap ⊔\sqcup ∖\setminus ⋄\diamond ◇\diamond †\dagger ♯\sharp
∀\forall ∃\exists ∅\emptyset ∞\infty ⊥\bot ⊤\top ∂\partial ∇\nabla □[\,] …\ldots ⋯\cdots ′{}^\prime ″{}^{\prime\prime}
⟨\langle ⟩\rangle ⟪\langle\!\langle ⟫\rangle\!\rangle ⟦[\![ ⟧]\!] ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor «\ll »\gg

₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 ₊{}_+ ₋{}_- ₐ{}_a ₑ{}_e ᵢ{}_i ⱼ{}_j ₖ{}_k ₗ{}_l ₘ{}_m
ₙ{}_n ₚ{}_p ᵣ{}_r ₛ{}_s ₜ{}_t ᵥ{}_v ₓ{}_x ⁰{}^0 ¹{}^1 ²{}^2 ³{}^3 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ⁺{}^+ ⁻{}^- ⁿ{}^n
`

var symbols = sync.OnceValue(func() map[rune]string {
	table := map[rune]string{}
	for entry := range strings.FieldsSeq(formulas) {
		symbol, size := utf8.DecodeRuneInString(entry)
		table[symbol] = entry[size:]
	}
	return table
})

// escape makes text stand for itself in the typewriter font, which has all of ASCII in its usual places.
func escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case strings.ContainsRune("\\{}$&#^_~%`", r):
			fmt.Fprintf(&out, `{\char%d}`, r)
		case r >= ' ' && r <= '~':
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, `\ensuremath{%s}`, cmp.Or(symbols()[r], fmt.Sprintf(`\langle\mathtt{%X}\rangle`, r)))
		}
	}
	return out.String()
}
