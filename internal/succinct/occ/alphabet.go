package occ

// An alphabet numbers the byte values that occur, so that the tables of codes have no empty rows.
type alphabet struct {
	values  []byte      // by symbol
	symbols [256]uint16 // by value; len(values) for one that does not occur
}

func newAlphabet(values []byte) alphabet {
	a := alphabet{values: values}
	for value := range a.symbols {
		a.symbols[value] = uint16(len(values))
	}
	for symbol, value := range values {
		a.symbols[value] = uint16(symbol)
	}
	return a
}

// alphabetOf returns the alphabet of the text that has these histograms.
func alphabetOf(counts []histogram) alphabet {
	var seen histogram
	for i := range counts {
		for value, count := range &counts[i] {
			seen[value] |= count
		}
	}
	var values []byte
	for value, count := range seen {
		if count != 0 {
			values = append(values, byte(value))
		}
	}
	return newAlphabet(values)
}

// symbol returns the symbol of a value, and whether it has one.
func (a *alphabet) symbol(value byte) (symbol uint, ok bool) {
	symbol = uint(a.symbols[value])
	return symbol, symbol < uint(len(a.values))
}
