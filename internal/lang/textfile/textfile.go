// Package textfile turns the bytes of a text file, however it was saved, into
// UTF-8 with a line feed for each line break.
//
// It undoes gzip, and reads UTF-8, UTF-16 and UTF-32 by their byte-order marks.
// Unmarked UTF-16 is known by its zero bytes. In any other file, a byte that is
// not part of valid UTF-8 is read as Windows-1252.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// headSize is how much of a file settles its format.
const headSize = 1 << 13

// NewReader returns the text of r.
func NewReader(r io.Reader) (io.Reader, error) {
	in := bufio.NewReaderSize(r, 1<<16)
	if head, _ := in.Peek(2); string(head) == gzipMark {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return nil, err
		}
		in = bufio.NewReaderSize(unzipped, 1<<16)
	}
	head, err := in.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if err := refuseForeign(head); err != nil {
		return nil, err
	}
	r = in
	if e := wideEncoding(head); e != nil {
		r = e.NewDecoder().Reader(in)
	}
	return transform.NewReader(r, tidier{legacy: isLegacy(head)}), nil
}

// Decode returns the text of a file's contents, which must not be compressed.
func Decode(src []byte) (text []byte, err error) {
	head := src[:min(len(src), headSize)]
	if err := refuseForeign(head); err != nil {
		return nil, err
	}
	if e := wideEncoding(head); e != nil {
		src, err = e.NewDecoder().Bytes(src)
		if err != nil {
			return nil, err
		}
	}
	text, _, err = transform.Bytes(tidier{legacy: isLegacy(head)}, src)
	return text, err
}

// wideEncoding returns the UTF-16 or UTF-32 in which a file starts, or nil.
func wideEncoding(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	// Most characters are ASCII, or else some are and the line breaks are wide.
	wide := func(zero int, lineFeed string) bool {
		n, breaks := zeros[zero], bytes.Count(head, []byte(lineFeed))
		lined := breaks > 0 && 4*breaks > 3*bytes.Count(head, []byte("\n"))
		return n > 16*zeros[1-zero] && (n > len(head)/4 || n > len(head)/32 && lined)
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), wide(1, "\n\x00"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case wide(0, "\x00\n"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// isLegacy reports whether a file starts with more stray bytes than characters
// that need UTF-8.
func isLegacy(head []byte) bool {
	if wideEncoding(head) != nil || bytes.HasPrefix(head, []byte("\ufeff")) {
		return false
	}
	strays := 0
	for i, r := range string(head) {
		if r == utf8.RuneError && !bytes.HasPrefix(head[i:], []byte("\ufffd")) {
			strays++
		} else if r >= utf8.RuneSelf {
			strays--
		}
	}
	return strays >= utf8.UTFMax // fewer may be one character cut short
}

// A tidier mends line breaks and stray bytes, and drops byte-order marks.
type tidier struct {
	transform.NopResetter
	legacy bool // UTF-8 beyond the Latin letters is an accident, such as é’ before a non-breaking space
}

// lastLatin ends the accented letters of Europe.
const lastLatin = '\u017f'

func (t tidier) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		b := src[read]
		if '\r' < b && b < utf8.RuneSelf || b == '\n' || b == '\t' {
			dst[written] = b
			written, read = written+1, read+1
			continue
		}
		rest := src[read:]
		if !atEOF && (!utf8.FullRune(rest) || string(rest) == "\r") {
			return written, read, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(rest)
		switch {
		case b == 0:
			return written, read, errZeroByte
		case bytes.HasPrefix(rest, []byte("\r\n")):
			r, size = '\n', 2
		case b == '\r':
			r = '\n'
		case r == utf8.RuneError && size == 1, t.legacy && r > lastLatin:
			r, size = charmap.Windows1252.DecodeByte(b), 1
			if r == utf8.RuneError {
				r = rune(b) // unassigned bytes stay distinct
			}
		}
		read += size
		if r != '\ufeff' {
			written += utf8.EncodeRune(dst[written:], r)
		}
	}
	return written, read, nil
}
