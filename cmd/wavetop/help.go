package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// headingAnnotation is the key of the annotation that holds a flag's heading in the help.
const headingAnnotation = "heading"

// addGroup adds the flags of group to flags. The help lists them under the group's name.
func addGroup(flags, group *pflag.FlagSet) {
	flags.SortFlags = false
	group.VisitAll(func(flag *pflag.Flag) {
		flag.Annotations = map[string][]string{headingAnnotation: {group.Name()}}
		flags.AddFlag(flag)
	})
}

// newGroup returns an empty set of flags, which the help lists under heading in the order they are added.
func newGroup(heading string) *pflag.FlagSet {
	group := pflag.NewFlagSet(heading, pflag.ContinueOnError)
	group.SortFlags = false
	return group
}

// printUsage differs from cobra's own in that it shows flags in groups.
func printUsage(cmd *cobra.Command) error {
	var text strings.Builder
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&text, "Usage:\n  %s COMMAND [flags]\n\nCommands:\n", cmd.CommandPath())
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				fmt.Fprintf(&text, "  %-12s%s\n", sub.Name(), sub.Short)
			}
		}
	} else {
		fmt.Fprintf(&text, "Usage:\n  %s\n", cmd.UseLine())
	}
	if cmd.HasExample() {
		fmt.Fprintf(&text, "\nExamples:\n%s\n", cmd.Example)
	}
	for _, group := range groupsOf(cmd.Flags()) {
		fmt.Fprintf(&text, "\n%s:\n%s", group.Name(), group.FlagUsagesWrapped(100))
	}
	_, err := io.WriteString(cmd.OutOrStderr(), text.String())
	return err
}

// groupsOf sorts flags into groups by their heading. Those without one go under "Flags".
func groupsOf(flags *pflag.FlagSet) []*pflag.FlagSet {
	var groups []*pflag.FlagSet
	flags.SortFlags = false
	flags.VisitAll(func(flag *pflag.Flag) {
		heading := "Flags"
		if named := flag.Annotations[headingAnnotation]; named != nil {
			heading = named[0]
		}
		i := slices.IndexFunc(groups, func(group *pflag.FlagSet) bool { return group.Name() == heading })
		if i < 0 {
			i, groups = len(groups), append(groups, newGroup(heading))
		}
		groups[i].AddFlag(flag)
	})
	return groups
}
