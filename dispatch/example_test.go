package dispatch_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/wavetop/wavetop/dispatch"
)

// A server can log how it runs, and what became of WAVETOP_TIER and WAVETOP_PROFILE.
func Example() {
	report := dispatch.Current()
	log.Printf("tier %s, profile %q", report.Tier, report.Profile)
	for _, warning := range report.Warnings {
		log.Print(warning)
	}
	fmt.Println(report.Supported[0], slices.Contains(report.Supported, report.Tier))
	// Output: generic true
}
