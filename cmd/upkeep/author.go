package main

import (
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"upkeep/pipeline"
	"upkeep/specs"
	"upkeep/templates"
)

func (a *app) initCommand() *cobra.Command {
	var example, out string
	var given pipeline.InitOptions
	cmd := &cobra.Command{
		Use:   "init DATAFILE | init --example NAME",
		Short: "Write a first study for a data file, or an example with its data",
		Long: `Init looks at a table, works out what it holds, and writes a short study for it. It says what it
guessed and what the study will see, and never overwrites a file. What the table does not tell, it
asks on a terminal. Elsewhere it writes FILL IN, and run stops at that line.

Examples: ` + strings.Join(specs.ExampleNames(), ", ") + ".",
		Example: "  upkeep init stops.csv\n  upkeep init export.xlsx -o studies/line-2.yaml\n" +
			"  upkeep init stops.csv --column start=Date --column start=Time --unit minutes\n" +
			"  upkeep init --example monthly-review",
		Args: takes(func(_ *cobra.Command, args []string) error {
			if len(args) > 1 || len(args) == 1 == (example != "") {
				return errors.New("give either one data file or --example")
			}
			return nil
		}),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var lines []string
			if example != "" {
				lines, err = pipeline.InitExample(example, out)
			} else {
				given.Ask = a.asker(cmd.Context())
				lines, err = pipeline.InitWith(cmd.Context(), args[0], out, given)
			}
			if err == nil {
				a.say("%s", strings.Join(lines, "\n"))
			}
			return err
		},
	}
	cmd.Flags().StringVar(&example, "example", "", "write this example and its data")
	cmd.Flags().StringVarP(&out, "output", "o", "", "the study to write (default: NAME.yaml in this folder)")
	cmd.Flags().StringArrayVar(&given.Columns, "column", nil,
		"`ROLE=HEADING`, such as asset=Machine. Repeat it for a date and a time; with no heading, there is none")
	cmd.Flags().StringVar(&given.GroupBy, "group-by", "", "the `HEADING` of the cause, or of other groups")
	cmd.Flags().StringVar(&given.Sheet, "sheet", "", "the `NAME` of the sheet to read")
	cmd.Flags().StringVar(&given.Unit, "unit", "", "the `UNIT` of plain durations or ages, such as minutes or km")
	for _, flag := range []string{"column", "group-by", "sheet", "unit"} {
		cmd.MarkFlagsMutuallyExclusive("example", flag)
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("example", cobra.FixedCompletions(specs.ExampleNames(), cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func (a *app) schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "schema",
		Short:   "Print the study's JSON Schema, for editors",
		Example: "  upkeep schema > study.schema.json\n\n  Then begin a study with:\n  # yaml-language-server: $schema=study.schema.json",
		Args:    takes(cobra.NoArgs),
		RunE: func(*cobra.Command, []string) error {
			schema, err := specs.Schema()
			if err == nil {
				_, err = a.stdout.Write(schema)
			}
			return err
		},
	}
}

func (a *app) wordingCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "wording [" + strings.Join(templates.Languages(), "|") + "]",
		Short: "Print every sentence of the report, to change or to translate",
		Long: `Wording prints a language's built-in messages as a wording file. Keep the entries that you change,
and name the file in the study with wording.`,
		Example:   "  upkeep wording de > our-words.txt",
		ValidArgs: templates.Languages(),
		Args:      takes(cobra.MatchAll(cobra.MaximumNArgs(1), cobra.OnlyValidArgs)),
		RunE: func(_ *cobra.Command, args []string) error {
			all, err := templates.Text(append(args, templates.English)[0])
			if err == nil {
				_, err = io.WriteString(a.stdout, all)
			}
			return err
		},
	}
}

func (a *app) completionCommand() *cobra.Command {
	return &cobra.Command{
		Use:       "completion bash|zsh|fish|powershell",
		Short:     "Print a script that completes upkeep's commands in a shell",
		Example:   "  source <(upkeep completion bash)\n  upkeep completion powershell | Out-String | Invoke-Expression",
		ValidArgs: []string{"bash", "zsh", "fish", "powershell"},
		Args:      takes(cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs)),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch root := cmd.Root(); args[0] {
			case "bash":
				return root.GenBashCompletionV2(a.stdout, true)
			case "zsh":
				return root.GenZshCompletion(a.stdout)
			case "fish":
				return root.GenFishCompletion(a.stdout, true)
			default:
				return root.GenPowerShellCompletionWithDesc(a.stdout)
			}
		},
	}
}
