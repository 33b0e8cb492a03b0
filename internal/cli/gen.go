package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/semprop/semprop/ast"
	"github.com/semprop/semprop/eval"
	"github.com/semprop/semprop/gen"
	"github.com/semprop/semprop/internal/check/campaign"
	"github.com/semprop/semprop/internal/check/semantics"
	"github.com/semprop/semprop/internal/check/testcase"
	"github.com/semprop/semprop/internal/exec/course"
	"github.com/semprop/semprop/internal/exec/style"
	"github.com/semprop/semprop/internal/feature"
	"github.com/semprop/semprop/internal/render/jsondoc"
	"github.com/semprop/semprop/reports"
)

const maxGenerated = 10_000_000

type genFlags struct {
	language    languageFlags
	format      formatFlag
	cases, size int
	seed        uint64
	out, style  string
	errors      bool
}

// generated is one program of gen's JSON document.
type generated struct {
	Program string        `json:"program"`
	State   reports.State `json:"state"`
	Nodes   int           `json:"nodes"`
	File    string        `json:"file,omitempty"`
	// Expected is what the //test line of a C0 program says.
	Expected course.Expectation `json:"expected,omitempty"`
	// Rule is the one that it breaks, with --errors.
	Rule string `json:"rule,omitempty"`

	text string // of its file
}

func genCommand() *cobra.Command {
	var f genFlags
	cmd := &cobra.Command{
		Use:   "gen",
		Short: "Print random programs, or write them to files",
		Long: `Gen makes random programs. A comment at the top of each holds its starting state
and its choices, which "semprop run" reads. A C0 program terminates, and its first
line, such as "//test return 42", gives its result as in a compiler course's tests.
With --errors each breaks one rule of C0 instead, and is a "//test error".
With a rules file as --lang, each program has an answer.`,
		Example: `  semprop gen --cases 3 --size 40
  semprop gen --lang ml --seed 7
  semprop gen --lang lambda.rules
  semprop gen --style python --cases 100 --out tests
  semprop gen --lang c0-l2 --cases 100 --out tests
  semprop gen --lang c0-l4 --errors --cases 200 --out tests`,
		Args: takes(0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.language.register(cmd, "imp")
	f.format.register(cmd, reports.Text, reports.JSON)
	registerSeed(cmd, &f.seed)
	registerStyle(cmd, &f.style)
	cmd.Flags().IntVar(&f.cases, "cases", 10, "make `N` programs")
	cmd.Flags().IntVar(&f.size, "size", 0, fmt.Sprintf("the mean size of programs, in `nodes` (default %d, and more in c0-l4 and script)", gen.DefaultSize))
	cmd.Flags().StringVar(&f.out, "out", "", "write a file for each program in this `folder`")
	cmd.Flags().BoolVar(&f.errors, "errors", false, "make C0 programs that each break one rule, taking the rules in turn")
	return cmd
}

// programSource makes the programs of a language, whose files have an ending.
type programSource struct {
	lang, ending string
	draw         func(k int, src *gen.Source) (generated, error)
}

func (f *genFlags) builtIn(*cobra.Command) (programSource, error) {
	s, d, err := f.language.styled(f.style)
	if err != nil {
		return programSource{}, err
	}
	generator := gen.New(s.Config(d, f.size))
	draw := func(_ int, src *gen.Source) (generated, error) { return f.generate(generator, s, d.Lang, src) }
	return programSource{d.Lang.String(), s.FileEnding(d.Lang), draw}, nil
}

// invalid makes tests that a compiler must refuse.
func (f *genFlags) invalid(*cobra.Command) (programSource, error) {
	if lang, err := ast.ParseLang(f.language.lang); err != nil || !feature.MainFunction.In(lang) || f.style != "" {
		return programSource{}, errors.New("--errors makes tests for a C0 compiler: give a level such as --lang c0-l2, and no --style")
	}
	d, err := f.language.dialect()
	if err != nil {
		return programSource{}, err
	}
	generator, violations := gen.New(gen.Config{Dialect: d, Size: f.size}), course.Violations(d.Lang)
	return programSource{d.Lang.String(), d.Lang.Ending(), func(k int, src *gen.Source) (generated, error) {
		// The seed says where to start, so that small batches differ in their rules.
		v := violations[(gen.Seeded(f.seed, 0).Intn(len(violations))+k)%len(violations)]
		test, err := v.Generate(generator, src)
		if err != nil {
			return generated{}, err
		}
		return generated{
			Program: strings.TrimSuffix(test.Text, "\n"), State: reports.State{}, Nodes: ast.Size(test.Program.Body),
			Expected: test.Expected, Rule: v.Rule, text: test.Text,
		}, nil
	}}, nil
}

func (f *genFlags) byRules(cmd *cobra.Command) (programSource, error) {
	rules, err := loadRules(cmd, f.language.lang)
	if err != nil {
		return programSource{}, err
	}
	programs, err := rules.Programs(f.size)
	return programSource{rules.Name, testcase.ProgramEnding, func(_ int, src *gen.Source) (generated, error) {
		program, err := programs.Draw(src)
		if err != nil {
			return generated{}, err
		}
		text := rules.Text(program)
		return generated{Program: strings.TrimSuffix(text, "\n"), State: reports.State{}, Nodes: program.Size(), text: text}, nil
	}}, err
}

func (f *genFlags) run(cmd *cobra.Command) error {
	if err := errors.Join(inRange(cmd, "cases", f.cases, maxGenerated), inRange(cmd, "size", f.size, maxSize)); err != nil {
		return err
	}
	open := f.builtIn
	if f.errors {
		open = f.invalid
	} else if campaign.IsRules(f.language.lang) {
		open = f.byRules
	}
	programs, err := open(cmd)
	if err != nil {
		return err
	}
	f.seed = chosenSeed(cmd, f.seed)
	if f.out != "" {
		if err := os.MkdirAll(f.out, 0o777); err != nil {
			return err
		}
	}
	var all []generated
	for k := range f.cases {
		g, err := programs.draw(k, gen.Seeded(f.seed, uint64(k)))
		if err != nil {
			return err
		}
		if err := f.emit(cmd, &g, k, programs.ending); err != nil {
			return err
		}
		if f.format.chosen == reports.JSON {
			all = append(all, g)
		}
	}
	switch {
	case f.format.chosen == reports.JSON:
		return jsondoc.Write(cmd.OutOrStdout(), struct {
			Version  int         `json:"version"`
			Lang     string      `json:"lang"`
			Seed     uint64      `json:"seed"`
			Programs []generated `json:"programs"`
		}{reports.Version, programs.lang, f.seed, all})
	case f.out != "":
		fmt.Fprintf(cmd.OutOrStdout(), "wrote %d programs of seed %d to %s\n", f.cases, f.seed, f.out)
	case !cmd.Flags().Changed("seed"):
		fmt.Fprintln(cmd.ErrOrStderr(), "seed", f.seed)
	}
	return nil
}

// generate makes one program. In a style it is one that ends, and otherwise one of C0 comes as a course's test file.
func (f *genFlags) generate(generator *gen.Generator, s *style.Style, lang ast.Lang, src *gen.Source) (generated, error) {
	switch {
	case f.style != "":
		const attempts, fuel = 1000, 100_000
		for range attempts {
			c := s.Draw(func() gen.Case { return generator.Case(src) })
			if !s.Allows(c) {
				continue
			}
			if o := semantics.Reference(lang).Run(c.Program, c.State, eval.Options{Fuel: fuel, MaxWidth: s.Width}); o.Ended() && s.Admits(o) {
				var text string
				if s.Spellings() > 0 {
					text = s.TextIn(src.Intn(s.Spellings()), c)
				} else {
					text = gen.Pick(src, s.Texts(c)...)
				}
				return generated{Program: strings.TrimSuffix(text, "\n"), State: reports.StateOf(c.State), Nodes: ast.Size(c.Program.Body), text: text}, nil
			}
		}
		return generated{}, fmt.Errorf("none of %d programs kept within the limits of the style %s: try a smaller --size", attempts, s.Name)
	case feature.MainFunction.In(lang):
		test, err := course.Generate(generator, src)
		if err != nil {
			return generated{}, err
		}
		c := describe(gen.Case{Program: test.Program})
		return generated{Program: c.Program, State: c.State, Nodes: c.Nodes, Expected: test.Expected, text: test.Text}, nil
	}
	c := describe(generator.Case(src))
	return generated{Program: c.Program, State: c.State, Nodes: c.Nodes, text: testcase.FileText(lang, c)}, nil
}

// emit writes program k to its file, or else prints it if the format is text.
func (f *genFlags) emit(cmd *cobra.Command, g *generated, k int, ending string) error {
	switch {
	case f.out != "":
		// The seed in the name keeps one batch from overwriting another.
		g.File = filepath.Join(f.out, fmt.Sprintf("gen-%d-%0*d%s", f.seed, len(strconv.Itoa(f.cases)), k+1, ending))
		return os.WriteFile(g.File, []byte(g.text), 0o666)
	case f.format.chosen == reports.JSON:
		return nil
	case k > 0:
		fmt.Fprintln(cmd.OutOrStdout())
	}
	_, err := fmt.Fprint(cmd.OutOrStdout(), g.text)
	return err
}
