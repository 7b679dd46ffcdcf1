package main

import (
	"errors"
	"strconv"
)

// A numberFlag is an int that is always decimal, where pflag's own would read 010 as 8. A number
// that is too large becomes the largest.
type numberFlag int

func (n *numberFlag) String() string { return strconv.Itoa(int(*n)) }
func (n *numberFlag) Type() string   { return "int" }

func (n *numberFlag) Set(text string) error {
	value, err := strconv.Atoi(text)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return err
	}
	*n = numberFlag(value)
	return nil
}
