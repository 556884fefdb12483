package chart

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Format is a kind of image file, named by its extension.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

const pngDPI = 200

func newCanvas(format Format, width, height vg.Length) (vg.CanvasWriterTo, error) {
	switch format {
	case SVG:
		return svgCanvas{vgsvg.New(width, height)}, nil
	case PNG:
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}, nil
	case PDF:
		return pdfCanvas{vgpdf.New(width, height)}, nil
	}
	return nil, fmt.Errorf("unknown image format %q", format)
}

// An svgCanvas names substitutes for the typeface, which a reader may not have.
type svgCanvas struct{ *vgsvg.Canvas }

func (c svgCanvas) WriteTo(w io.Writer) (int64, error) {
	const family = `style="font-family:` + typeface // in text, the quote would be escaped
	var b strings.Builder
	if _, err := c.Canvas.WriteTo(&b); err != nil {
		return 0, err
	}
	n, err := io.WriteString(w, strings.ReplaceAll(b.String(), family, family+",Arial,Helvetica,sans-serif"))
	return int64(n), err
}

// A pdfCanvas draws text beyond ASCII as outlines, because vgpdf would take each
// of its bytes for a character.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	if !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, s)
		return
	}
	for _, r := range s {
		if path := outline(face, r, at); len(path) > 0 {
			c.Fill(path)
		}
		at.X += face.Width(string(r))
	}
}

// outline returns the shape of a character. One that the font lacks is a box.
func outline(face font.Face, r rune, origin vg.Point) (path vg.Path) {
	em := fixed.I(int(face.Face.UnitsPerEm()))
	scale := face.Font.Size / vg.Length(em)
	glyph, _ := face.Face.GlyphIndex(nil, r)                // glyph 0 is the box
	segments, _ := face.Face.LoadGlyph(nil, glyph, em, nil) // the built-in font has every glyph that it indexes
	var pen vg.Point
	for _, s := range segments {
		place := func(i int) vg.Point {
			return origin.Add(pt(vg.Length(s.Args[i].X), -vg.Length(s.Args[i].Y)).Scale(scale))
		}
		switch p := place(0); s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(p)
			pen = p
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
			end := place(1)
			path.CubeTo(between(pen, p, 2.0/3), between(end, p, 2.0/3), end)
			pen = end
		case sfnt.SegmentOpLineTo, sfnt.SegmentOpCubeTo: // TrueType has no cubic curves
			path.Line(p)
			pen = p
		}
	}
	return path
}

// between returns the point a share t of the way from p to q.
func between(p, q vg.Point, t vg.Length) vg.Point { return p.Add(q.Sub(p).Scale(t)) }
