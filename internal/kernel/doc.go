// Package kernel is how the other packages call kernels, and decides which version of
// each one runs.
//
// A kernel is an inner loop, such as Rank1. Its twin, the function of that name in package
// fallback, defines it in plain Go. Its other versions are in package asm, each for a
// tier: a set of instruction set extensions. All versions give the same answers.
//
// The choice is made once, when the process starts:
//
//	the CPU, GODEBUG, WAVETOP_TIER               the file that WAVETOP_PROFILE names
//	        │ tier.Choose                                │ profile.Read; it is ignored
//	        ▼                                            │ unless it is for machine.CPU
//	the tier, and traits such as fast PDEP               │
//	        │ Kernel.Best                                │
//	        ▼                                            ▼
//	each kernel's default version ──▶ Apply ◀── other versions, and settings
//	                                   │ │
//	         one byte for each kernel ◀┘ └▶ the Settings, which callers read
//
// A profile, which "wavetop tune" writes, may choose any version up to the tier. A setting
// is a number that bears only on speed, such as how far ahead to prefetch.
//
// For each kernel this package has a generated function of the same name, which switches
// on that byte:
//
//	kernel.Select1Batch ──▶ activeSelect1Batch ─┬─ 0 ─▶ fallback.Select1Batch
//	                                            ├─ 1 ─▶ asm.Select1BatchAVX2
//	                                            ├─ 2 ─▶ asm.Select1BatchAVX2PDEP
//	                                            └─ 3 ─▶ asm.Select1BatchAVX512
//
// The calls are direct, so the arguments do not escape to the heap, as they would through
// a function value. For the kernels that answer a single query (Rank1, Select0 and Select1)
// the switch is a jump in assembly, which saves a call. A build without assembly calls the
// twin and has no switch.
//
// Assembly cannot be preempted, so the garbage collector waits until a version returns.
// Give one call about ChunkBytes of work at most.
//
// Package kerneltest runs a test on every version. docs/kernels.md lists the tiers, and
// CONTRIBUTING.md shows how to add a kernel.
package kernel
