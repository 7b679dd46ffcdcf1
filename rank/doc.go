// Package rank answers rank and select on a bit vector, with the fastest code that the CPU
// runs. It has three layouts, with the same methods and answers:
//
//   - [Dense] is the fastest while the bits fit in the cache, as most tries' do. It adds 25% to 48%.
//   - [Interleaved] is the fastest beyond the cache, but for selects of uneven bits. It copies the words, and adds 4%.
//   - [Vector] takes the least memory if you keep the words anyway: it borrows them, and adds 4%.
//
// Bit i is words[i/64]>>(i%64)&1, and a [Builder] makes such words. All queries are safe from
// many goroutines at once, and none allocates. Call them on the concrete type: a call through an
// interface or a type parameter is not inlined.
package rank
