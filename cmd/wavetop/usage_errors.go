package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// explainFlagError rewords an error from pflag, and adds advice.
func explainFlagError(cmd *cobra.Command, err error) error {
	var invalid *pflag.InvalidValueError
	if errors.As(err, &invalid) {
		reason := invalid.Unwrap().Error()
		if invalid.GetFlag().Value.Type() == "int" {
			reason = "it takes a whole number"
		}
		return fmt.Errorf("bad value %q for --%s: %s", invalid.GetValue(), invalid.GetFlag().Name, reason)
	}
	var unknown *pflag.NotExistError
	if errors.As(err, &unknown) && strings.Contains(cmd.Use, "PATTERN") && (unknown.GetSpecifiedShortnames() == "k" || unknown.GetSpecifiedName() == "top") {
		return fmt.Errorf("%w; only 'wavetop top' takes a number of hits", err)
	}
	if !errors.As(err, new(*pflag.ValueRequiredError)) && strings.Contains(cmd.Use, "PATTERN") {
		return fmt.Errorf("%w; put -- before a pattern that starts with a dash, or see '%s --help'", err, cmd.CommandPath())
	}
	return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
}

// usageError returns an error that states a problem with the arguments, and the command's usage.
func usageError(cmd *cobra.Command, problem string) error {
	return fmt.Errorf("%s; usage: wavetop %s", problem, cmd.Use)
}

// checkArgs checks that there is exactly one argument for each of names.
func checkArgs(cmd *cobra.Command, args []string, names ...string) error {
	switch {
	case len(args) < len(names):
		return usageError(cmd, names[len(args)]+" is missing")
	case len(args) > len(names):
		return usageError(cmd, fmt.Sprintf("%q is one argument too many", args[len(names)]))
	}
	return nil
}

func unknownCommand(root *cobra.Command, name string) error {
	if near := root.SuggestionsFor(name); len(near) > 0 {
		return fmt.Errorf("unknown command %q; did you mean %s?", name, strings.Join(near, " or "))
	}
	return fmt.Errorf("unknown command %q; 'wavetop --help' lists them all", name)
}
