package feature

import (
	"slices"

	"github.com/semprop/semprop/ast"
)

// Dialects returns usual, and then every dialect that differs from it only in
// choices that are not named in fixed. A typed ml is also given untyped.
func Dialects(usual ast.Dialect, fixed ...string) []ast.Dialect {
	all := []ast.Dialect{usual}
	for _, choice := range usual.Lang.Choices() {
		if slices.Contains(fixed, choice.Name) {
			continue
		}
		for _, d := range all {
			for _, v := range choice.Values {
				if varied, _ := d.Set(choice.Name + "=" + v); varied != d {
					all = append(all, varied)
				}
			}
		}
	}
	if InferredTypes.In(usual.Lang) && !usual.Untyped {
		for _, d := range all {
			d.Untyped = true
			all = append(all, d)
		}
	}
	return all
}
