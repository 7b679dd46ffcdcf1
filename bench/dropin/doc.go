// Package dropin shows the rank package on the words of another library's bit set.
package dropin
