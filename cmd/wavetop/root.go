package main

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

func newRootCommand(c *console) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use: "wavetop",
		Long: `wavetop finds the documents in which a substring occurs most often.

It reads folders, archives, text files, FASTA, FASTQ, JSON and CSV, compressed or not.
The exit status is 0 for hits, 1 for none and 2 for an error.`,
		Example: `  wavetop top src 'sync.Mutex'               ask once, without keeping an index
  wavetop index proteins.fa.gz -o p.wtop     build an index
  wavetop top p.wtop HHHHHH -k 3             and ask it in microseconds`,
		Version:                    version(),
		SilenceErrors:              true,
		SilenceUsage:               true,
		DisableSuggestions:         true, // unknownCommand gives them, on one line
		SuggestionsMinimumDistance: 2,
	}
	root.AddCommand(newIndexCommand(c), newTopCommand(c), newCountCommand(c), newListCommand(c), newCatCommand(c), newLsCommand(c),
		newInfoCommand(c), newVerifyCommand(c), newMergeCommand(c), newRemoveCommand(c), newCompactCommand(c), newCPUCommand(c), newTuneCommand(c))
	root.SetOut(c.out)
	root.SetErr(c.status)
	root.SetUsageFunc(printUsage)
	root.SetFlagErrorFunc(explainFlagError)
	root.Flags().BoolP("version", "V", false, "print the version")

	general := newGroup("General flags")
	general.Var(&colourFlag{c, "auto"}, "color", "use colours: auto, always or never")
	general.BoolVarP(&c.quiet, "quiet", "q", false, "print no notes or progress, only warnings and errors")
	general.BoolVar(&c.verbose, "verbose", false, "name every file that is skipped or doubtful")
	general.BoolP("help", "h", false, "print this help")
	addGroup(root.PersistentFlags(), general)
	completeWith(root, "color", "auto", "always", "never")
	addStandardCommands(root)
	return root
}

// addStandardCommands adds cobra's help and completion commands, and makes them fail on an unknown command
// or shell. Left alone, they would exit with 0.
func addStandardCommands(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error {
				if _, _, err := root.Find(args); err != nil {
					return unknownCommand(root, args[0])
				}
				return nil
			}
			cmd.Example = "  wavetop help top"
		case "completion":
			cmd.Args, cmd.Example = cobra.ArbitraryArgs, "  source <(wavetop completion bash)"
			cmd.RunE = func(*cobra.Command, []string) error {
				return errors.New("name the shell: bash, zsh, fish or powershell")
			}
		}
	}
}

// execute runs a command line, with errors of its own for a missing or an unknown command.
func execute(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("give a command, as in: wavetop top FOLDER PATTERN; 'wavetop --help' lists them all")
	}
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err == nil || cmd != root || strings.HasPrefix(args[0], "-") {
		return err
	}
	return unknownCommand(root, args[0])
}

// completeWith makes the shell complete a flag with the given values.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	if err := cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(err)
	}
}

func version() string {
	release := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		release = info.Main.Version
	}
	return fmt.Sprintf("%s, %s %s/%s", release, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
