package textfile

import (
	"bytes"
	"errors"
	"fmt"
)

// ErrBinary reports input that is not text.
var ErrBinary = errors.New("not a text file")

var errZeroByte = fmt.Errorf("this is binary data, %w; save it as plain text", ErrBinary)

// formats lists what is mistaken for text: how the file starts, and what its
// head must also hold. The first match counts.
var formats = []struct{ start, holds, name, advice string }{
	{"%PDF-", "", "a PDF", "copy its text into a plain text file"},
	{`{\rtf`, "", "a rich text (RTF) document", saveText},
	{zip, "word/", "a Word document", saveText},
	{zip, "xl/", "an Excel spreadsheet", saveCSV},
	{zip, "opendocument.text", "an OpenDocument text", saveText},
	{zip, "opendocument.spreadsheet", "an OpenDocument spreadsheet", saveCSV},
	{zip, "", "a zip archive or an Office document", "unpack it, or " + saveText},
	{"\xd0\xcf\x11\xe0", "", "a Word document or an Excel spreadsheet", saveText + " or CSV"},
	{gzipMark, "", "a gzip archive", "unpack it"},
	{"\xfd7zXZ", "", "an xz archive", "unpack it"},
	{"BZh", "1AY&SY", "a bzip2 archive", "unpack it"},
	{"\x89PNG", "", "a PNG image", typeIn},
	{"\xff\xd8\xff", "", "a JPEG image", typeIn},
}

const (
	zip      = "PK\x03\x04"
	gzipMark = "\x1f\x8b"
	saveText = "save it as plain text"
	saveCSV  = "save the sheet as CSV"
	typeIn   = "type what it shows into a plain text file"
)

// refuseForeign names the format of a file that starts as no text does.
func refuseForeign(head []byte) error {
	for _, f := range formats {
		if bytes.HasPrefix(head, []byte(f.start)) && bytes.Contains(head, []byte(f.holds)) {
			return fmt.Errorf("this is %s, %w; %s", f.name, ErrBinary, f.advice)
		}
	}
	return nil
}
