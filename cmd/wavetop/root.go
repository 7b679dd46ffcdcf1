package main

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func newRoot(c *console) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use: "wavetop",
		Long: `wavetop finds the documents in which a substring occurs most often.

It reads folders, text files, FASTA, FASTQ and JSON Lines, compressed or not.
The exit status is 0 for hits, 1 for none and 2 for an error.`,
		Example: `  wavetop top src 'sync.Mutex'               ask once, without keeping an index
  wavetop index proteins.fa.gz -o p.wtop     build an index
  wavetop top p.wtop HHHHHH -k 3             and ask it in microseconds`,
		Version:                    version(),
		SilenceErrors:              true,
		SilenceUsage:               true,
		DisableSuggestions:         true, // execute words them as one sentence
		SuggestionsMinimumDistance: 2,
	}
	root.AddCommand(newIndex(c), newTop(c), newCount(c), newList(c), newCat(c), newInfo(c), newVerify(c), newMerge(c), newCPU(c))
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
	return root
}

func execute(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("give a command, as in: wavetop top FOLDER PATTERN; 'wavetop --help' lists them all")
	}
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err == nil || cmd != root || strings.HasPrefix(args[0], "-") {
		return err
	}
	if near := root.SuggestionsFor(args[0]); len(near) > 0 {
		return fmt.Errorf("unknown command %q; did you mean %s?", args[0], strings.Join(near, " or "))
	}
	return fmt.Errorf("unknown command %q; 'wavetop --help' lists them all", args[0])
}

func explainFlagError(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		reason := invalid.Unwrap().Error()
		if invalid.GetFlag().Value.Type() == "int" {
			reason = "it takes a whole number"
		}
		return fmt.Errorf("bad value %q for --%s: %s", invalid.GetValue(), invalid.GetFlag().Name, reason)
	}
	if _, missing := errors.AsType[*pflag.ValueRequiredError](err); !missing && strings.Contains(cmd.Use, "PATTERN") {
		return fmt.Errorf("%w; put -- before a pattern that starts with a dash, or see '%s --help'", err, cmd.CommandPath())
	}
	return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
}

// misuse is the error for a wrong number of arguments.
func misuse(cmd *cobra.Command, problem string) error {
	return fmt.Errorf("%s; usage: wavetop %s", problem, cmd.Use)
}

// takes checks that the arguments are exactly the named ones.
func takes(cmd *cobra.Command, args []string, names ...string) error {
	switch {
	case len(args) < len(names):
		return misuse(cmd, names[len(args)]+" is missing")
	case len(args) > len(names):
		return misuse(cmd, fmt.Sprintf("%q is one argument too many", args[len(names)]))
	}
	return nil
}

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
