// Package input turns files, folders and standard input into a stream of documents. It decompresses,
// decodes and parses; normalizing the text (accents, case, line ends) is left to the index.
//
// [Read] takes each path through these steps, and holds one document in memory at a time:
//
//	path
//	 │  readPath     a folder is walked and filtered (walk.go, filter.go), and so is a list
//	 │               (file_list.go); a pipe is read on its own goroutine (pipe.go)
//	 ▼
//	file
//	 │  peek         its first 64 KiB are read ahead, to tell what it is (stream.go)
//	 │  decompress   gzip, zstd, bzip2 and xz, by their magic numbers (decompress.go)
//	 ├─ readArchive  each member starts again as a file (archive.go, tar.go, zip.go)
//	 │  decode       by its byte-order mark or the options (encoding.go, fallback.go, mixed_utf16.go)
//	 ▼
//	UTF-8 text       an index or a binary file stops here (source.go)
//	 │  formatOf     by Options.Format, its content or its extension (format.go, sniffer.go)
//	 ├─ readWhole    one document (stream.go)
//	 ├─ readLines    one for each line (lines.go)
//	 ├─ readFASTA    one for each record (fasta.go, sequence.go)
//	 ├─ readFASTQ    one for each record (fastq.go, sequence.go)
//	 ├─ readJSONL    one for each line's object (jsonl.go, json_fields.go, json_object.go)
//	 ├─ readJSON     one for each object, wherever the lines end (json.go, and the same two)
//	 └─ readCSV      one for each row (csv.go, csv_header.go, csv_rows.go)
//	     │  emit     joins a file's records if asked to, and drops strays among sequences (emit.go)
//	     ▼
//	    Document
//
// With Options.Part, only a share of the files is read (part.go, cut.go).
// With Options.Raw, a file goes from peek straight to readWhole.
//
// Input is not trusted: limits.go bounds the size of a document, and how far compressed data may
// expand. What is skipped or doubtful is gathered into a few warnings by report.go.
//
// [ReadPatterns] reads a file of patterns, with the same handling of byte-order marks and line ends.
package input
