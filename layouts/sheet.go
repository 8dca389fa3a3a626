package layouts

import (
	"fmt"
	"io"
	"strconv"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// A Paper is a size of printer paper.
type Paper int

// The paper sizes.
const (
	A4 Paper = iota
	Letter
)

// String returns the paper's name.
func (p Paper) String() string {
	switch p {
	case A4:
		return "A4"
	case Letter:
		return "Letter"
	}
	return "Paper(" + strconv.Itoa(int(p)) + ")"
}

func (p Paper) mm() (width, height float64) {
	if p == Letter {
		return 215.9, 279.4
	}
	return 210, 297
}

// sheetMargin is the white space round a page of text. All lengths on a sheet are in millimetres.
const sheetMargin = 15.0

// Greys, from 0 for black to 255 for white.
const (
	inkBlack = 0
	inkGrey  = 95
	inkPale  = 232
	inkWhite = 255
)

// A font is a size in points, a weight and a grey.
type font struct {
	points float64
	bold   bool
	grey   int
}

var (
	titleFont   = font{points: 17, bold: true}
	headingFont = font{points: 11.5, bold: true}
	bodyFont    = font{points: 10}
	smallFont   = font{points: 7.5, grey: inkGrey}
)

func (f font) em() float64      { return f.points * 25.4 / 72 }
func (f font) leading() float64 { return 1.27 * f.em() }

// A sheet is a PDF that is filled from the top of each page down.
type sheet struct {
	pdf           *fpdf.Fpdf
	width, height float64
	y             float64 // where the next line goes
}

func newSheet(title string, paper Paper) (*sheet, error) {
	if paper != A4 && paper != Letter {
		return nil, fmt.Errorf("%v is neither A4 nor Letter", paper)
	}
	s := &sheet{}
	s.width, s.height = paper.mm()
	s.pdf = fpdf.NewCustom(&fpdf.InitType{UnitStr: "mm", Size: fpdf.SizeType{Wd: s.width, Ht: s.height}})
	s.pdf.SetAutoPageBreak(false, 0)
	s.pdf.AddUTF8FontFromBytes("go", "", goregular.TTF)
	s.pdf.AddUTF8FontFromBytes("go", "B", gobold.TTF)
	s.pdf.SetTitle(printable(title), true)
	s.pdf.SetCreator("companion", true)
	s.newPage()
	return s, s.pdf.Error()
}

func (s *sheet) writeTo(w io.Writer) error { return s.pdf.Output(w) }

func (s *sheet) textWidth() float64 { return s.width - 2*sheetMargin }

func (s *sheet) newPage() {
	s.pdf.AddPage()
	s.y = sheetMargin
}

// keep starts a new page if so much does not fit on this one, but would on an empty one.
func (s *sheet) keep(height float64) {
	if bottom := s.height - sheetMargin; s.y+height > bottom && sheetMargin+height <= bottom {
		s.newPage()
	}
}

func (s *sheet) use(f font) {
	style := ""
	if f.bold {
		style = "B"
	}
	s.pdf.SetFont("go", style, f.points)
	s.pdf.SetTextColor(f.grey, f.grey, f.grey)
}

// pen sets the line and the fill of the shapes that follow.
func (s *sheet) pen(width float64, line, fill int) {
	s.pdf.SetLineWidth(width)
	s.pdf.SetDrawColor(line, line, line)
	s.pdf.SetFillColor(fill, fill, fill)
}

// text writes one line that starts at x, with the middle of its capitals at y.
func (s *sheet) text(f font, x, y float64, line string) {
	s.use(f)
	s.pdf.Text(x, y+0.36*f.em(), printable(line))
}

// centred is text with its middle at x.
func (s *sheet) centred(f font, x, y float64, line string) {
	s.text(f, x-s.measure(f, line)/2, y, line)
}

// flow writes lines one under another from x, on as many pages as they take.
func (s *sheet) flow(f font, x float64, lines []string) {
	for _, line := range lines {
		s.keep(f.leading())
		s.text(f, x, s.y+f.leading()/2, line)
		s.y += f.leading()
	}
}

func (s *sheet) paragraph(f font, text string) {
	s.flow(f, sheetMargin, s.wrap(f, text, s.textWidth()))
	s.y += 1
}

func (s *sheet) heading(text string) {
	s.y += 1.5
	s.keep(headingFont.leading() + 3*bodyFont.leading())
	s.paragraph(headingFont, text)
}

func (s *sheet) bullets(items ...string) {
	const indent = 4
	for _, item := range items {
		s.keep(bodyFont.leading())
		s.text(bodyFont, sheetMargin+0.5, s.y+bodyFont.leading()/2, "•")
		s.flow(bodyFont, sheetMargin+indent, s.wrap(bodyFont, item, s.textWidth()-indent))
		s.y += 0.3
	}
}
