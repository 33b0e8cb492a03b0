package cli

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/render/jsondoc"
	"github.com/semprop/semprop/reports"
)

func registerStyle(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "style", "", "print programs in this `style`: a file, or one of "+strings.Join(style.Names(), ", "))
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc("style", cobra.FixedCompletions(style.Names(), cobra.ShellCompDirectiveDefault))
}

// styled returns a style and the dialect to use with it. The flags go on top of the style's language and choices.
func (f *languageFlags) styled(name string) (*style.Style, ast.Dialect, error) {
	s, err := style.Load(name)
	if err != nil {
		return nil, ast.Dialect{}, err
	}
	lang := s.Langs[0]
	if f.lang != "" {
		if lang, err = ast.ParseLang(f.lang); err != nil {
			return nil, ast.Dialect{}, err
		}
	}
	d, err := s.Dialect(lang)
	if err == nil {
		d, err = f.apply(d)
	}
	return s, d, err
}

// generateStyled returns a program as a file in a style. It is one that ends, within the style's limits.
func generateStyled(generator *gen.Generator, s *style.Style, src *gen.Source) (generated, error) {
	const attempts = 1000
	for range attempts {
		c := generator.Case(src)
		if !s.Allows(c) {
			continue
		}
		options := eval.Options{Fuel: 100_000, MaxWidth: s.Width}
		if semantics.Reference(c.Program.Dialect.Lang).Run(c.Program, c.State, options).Ended() {
			text := s.Text(c)
			return generated{Program: strings.TrimSuffix(text, "\n"), State: reports.StateOf(c.State), Nodes: ast.Size(c.Program.Body), text: text}, nil
		}
	}
	return generated{}, fmt.Errorf("none of %d programs kept within the limits of the style %s: try a smaller --size", attempts, s.Name)
}

func stylesCommand() *cobra.Command {
	var format formatFlag
	cmd := &cobra.Command{
		Use:   "styles [NAME]",
		Short: "List the built-in styles, or print one's file to start your own from",
		Example: `  semprop styles
  semprop styles pascal > mine.toml`,
		Args: func(cmd *cobra.Command, names []string) error {
			return takes(min(len(names), 1), "at most one name")(cmd, names)
		},
		ValidArgs: style.Names(),
		RunE: func(cmd *cobra.Command, names []string) error {
			if len(names) == 0 {
				return listStyles(cmd, format.chosen, style.Names())
			}
			text, found := style.Source(names[0])
			if found && format.chosen == reports.Text {
				_, err := fmt.Fprint(cmd.OutOrStdout(), text)
				return err
			}
			return listStyles(cmd, format.chosen, names)
		},
	}
	format.register(cmd, reports.Text, reports.JSON)
	return cmd
}

func listStyles(cmd *cobra.Command, format reports.Format, names []string) error {
	type entry struct {
		Name  string `json:"name"`
		About string `json:"about"`
		File  string `json:"file,omitempty"`
	}
	var entries []entry
	for _, name := range names {
		s, err := style.Load(name)
		if err != nil {
			return err
		}
		file, _ := style.Source(name)
		entries = append(entries, entry{name, s.About, file})
	}
	if format == reports.JSON {
		return jsondoc.Write(cmd.OutOrStdout(), struct {
			Version int     `json:"version"`
			Styles  []entry `json:"styles"`
		}{reports.Version, entries})
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, e := range entries {
		fmt.Fprintf(table, "%s\t%s\n", e.Name, e.About)
	}
	return table.Flush()
}
