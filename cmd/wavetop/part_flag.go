package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/wavetop/wavetop/internal/app/input"
)

// A partFlag is the value of --part. Of is 0 if it was not given.
type partFlag input.Part

func (p *partFlag) Type() string { return "I/N" }

func (p *partFlag) String() string {
	if p.Of == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", p.Number, p.Of)
}

func (p *partFlag) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	number, errNumber := strconv.ParseUint(before, 10, 31)
	of, errOf := strconv.ParseUint(after, 10, 31)
	if errNumber != nil || errOf != nil || number >= of {
		return errors.New("parts count from 0, so those of four are 0/4 to 3/4")
	}
	p.Number, p.Of = int(number), int(of)
	return nil
}
