package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"upkeep/pipeline"
	"upkeep/specs"
)

func (a *app) initCommand() *cobra.Command {
	var example, out string
	cmd := &cobra.Command{
		Use:   "init DATAFILE | init --example NAME",
		Short: "Write a first study for a data file, or an example with its data",
		Long: `Init looks at a table, works out what it holds, and writes a short study for it. It says what it
guessed, and never overwrites a file.

Examples: ` + strings.Join(specs.ExampleNames(), ", ") + ".",
		Example: "  upkeep init stops.csv\n  upkeep init export.xlsx -o studies/line-2.yaml\n  upkeep init --example monthly-review",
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
				lines, err = pipeline.Init(cmd.Context(), args[0], out)
			}
			if err == nil {
				a.say("%s", strings.Join(lines, "\n"))
			}
			return err
		},
	}
	cmd.Flags().StringVar(&example, "example", "", "write this example and its data")
	cmd.Flags().StringVarP(&out, "output", "o", "", "the study to write (default: NAME.yaml in this folder)")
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
