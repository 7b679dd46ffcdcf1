// Package base holds no code. Its folders are the lowest floor of the design, and
// import nothing from the others:
//
//		succinct, text, index ───────────────────────┬───────────┐
//		   │ build           kernel, asm, fallback   │           │
//		   │                    │ read               ▼           ▼
//		   └────────────────▶ layout                mem       parallel
//		                        │
//		                        ▼
//		                     bitword
//
//	  - layout declares the memory that kernels read: a bit vector with its rank directory,
//	    a level of a wavelet matrix, packed values, and a Burrows-Wheeler transform. It lies
//	    below the kernels so that they and the structures above them share one definition.
//	  - bitword counts and selects ones or zeros in a word, for every kind of bit vector.
//	  - mem allocates large arrays, aligned to cache lines and on huge pages, and gives their
//	    pages back early.
//	  - parallel spreads a loop over the cores, and stops when a context is cancelled.
package base
