package cli

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/reports"
)

func registerStyle(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "style", "", "print programs in this `style`: a file, or a name from \"semprop styles\"")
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
		if s, err = style.LoadFor(name, lang); err != nil {
			return nil, ast.Dialect{}, err
		}
	}
	d, err := s.Dialect(lang)
	if err == nil {
		d, err = f.apply(d)
	}
	return s, d, err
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
		RunE:      func(cmd *cobra.Command, names []string) error { return showStyles(cmd, format, names) },
	}
	format.register(cmd, reports.Text, reports.JSON)
	return cmd
}

// showStyles lists the styles, or prints the file of the one that is named, if it has one.
func showStyles(cmd *cobra.Command, format formatFlag, names []string) error {
	if len(names) == 0 {
		names = style.Names()
	}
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
	document := struct {
		Version int     `json:"version"`
		Styles  []entry `json:"styles"`
	}{reports.Version, entries}
	return printResult(cmd, format, document, func(w io.Writer) {
		if len(entries) == 1 && entries[0].File != "" {
			fmt.Fprint(w, entries[0].File)
			return
		}
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		for _, e := range entries {
			fmt.Fprintf(table, "%s\t%s\n", e.Name, e.About)
		}
		_ = table.Flush() // w keeps the error
	})
}
