package normal

import (
	"encoding/binary"
	"unicode/utf8"
)

func isASCII(text []byte) bool {
	const highBits = 0x8080808080808080
	for ; len(text) >= 8; text = text[8:] {
		if binary.LittleEndian.Uint64(text)&highBits != 0 {
			return false
		}
	}
	for _, c := range text {
		if c >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func lowerASCII(text []byte) {
	for i, c := range text {
		var shift byte
		if c-'A' <= 'Z'-'A' {
			shift = 'a' - 'A'
		}
		text[i] = c + shift
	}
}
