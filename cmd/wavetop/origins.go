package main

import (
	"sort"
	"strings"

	"github.com/wavetop/wavetop/internal/app/input"
)

// origins remember which file each record came from, to tell apart those of one name: every assembly has
// its contig_1. An index does not save this.
type origins struct {
	files []origin
	// fileOfName has the position in files of each name's file, or inSeveralFiles.
	fileOfName map[string]int
	// unmapped holds the first file's names until there is a second file, which often there is not.
	unmapped []string
}

// An origin is a file, and the number of its first document. The file of a saved index's documents is "".
type origin struct {
	file  string
	first int
}

const inSeveralFiles = -1

// add notes the next document, which has the given number.
func (o *origins) add(number int, doc input.Document) {
	if len(o.files) == 0 || o.files[len(o.files)-1].file != doc.File {
		o.files = append(o.files, origin{doc.File, number})
	}
	if doc.Name == doc.File || strings.HasPrefix(doc.Name, doc.File+":") {
		return // the name tells the file
	}
	if len(o.files) == 1 {
		o.unmapped = append(o.unmapped, doc.Name)
		return
	}
	if o.fileOfName == nil {
		o.fileOfName = map[string]int{}
		for _, name := range o.unmapped {
			o.fileOfName[name] = 0
		}
		o.unmapped = nil
	}
	file := len(o.files) - 1
	if earlier, seen := o.fileOfName[doc.Name]; seen && earlier != file {
		file = inSeveralFiles
	}
	o.fileOfName[doc.Name] = file
}

// addUnknown notes that the documents from number on come from a saved index.
func (o *origins) addUnknown(number int) {
	if len(o.files) > 0 {
		o.files = append(o.files, origin{"", number})
	}
}

// file returns the file that a document was read from, or "" if it is in a saved index.
func (o *origins) file(doc int) string {
	if after := sort.Search(len(o.files), func(i int) bool { return o.files[i].first > doc }); after > 0 {
		return o.files[after-1].file
	}
	return ""
}

// fileIfShared returns the file of a document if another file has a record of the same name, or else "".
func (o *origins) fileIfShared(doc int, name string) string {
	if o.fileOfName[name] != inSeveralFiles {
		return ""
	}
	return o.file(doc)
}
