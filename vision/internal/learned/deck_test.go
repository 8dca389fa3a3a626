package learned

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"image"
	"image/jpeg"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

// sampleDeck was learned from synthetic cards: a club, a heart and a plain back.
//
//go:embed testdata/version1.deck
var sampleDeck string

func TestVersion1(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sampleDeck)
	must(t, err)
	for name, text := range map[string]string{
		"as written": sampleDeck, "UTF-16": utf16, "byte-order mark": "\ufeff" + sampleDeck,
		"CRLF": strings.ReplaceAll(sampleDeck, "\n", "\r\n"), "a new field": strings.Replace(sampleDeck, "{", `{"note": [1],`, 1),
	} {
		d, err := Decode(strings.NewReader(text))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if !slices.Equal(d.Values(), []int{0, 1}) || d.Names[1] != "heart" || d.Faces[2].Value != Back {
			t.Errorf("%s: values %v, names %v", name, d.Values(), d.Names)
		}
		if again, err := d.Encode(); err != nil || string(again) != sampleDeck {
			t.Errorf("%s: it does not encode as the sample (%v)", name, err)
		}
	}
}

func TestBadDecks(t *testing.T) {
	edit := func(from, to string) string { return strings.Replace(sampleDeck, from, to, 1) }
	const start = `{"format": "companion-deck", "version": 1, "faces": [`
	var wide bytes.Buffer
	must(t, jpeg.Encode(&wide, image.NewGray(image.Rect(0, 0, 4000, 8)), nil))
	for _, c := range [][2]string{
		{"", "not a deck file"},
		{`{"tubes": []}`, "not a deck file"},
		{strings.Repeat("[", 1e6), "not a deck file"},
		{sampleDeck[:len(sampleDeck)/2], "damaged"},
		{sampleDeck + sampleDeck, "damaged"},
		{`{"format": "companion-deck", "version": 2, "faces": 7}`, "version 2 deck"},
		{edit(`"value": 0,`, ""), "has no value"},
		{edit(`"value": 0`, `"value": null`), "not a card's value"},
		{edit(`"value": 0`, `"value": -1`), "not a card's value"},
		{edit(`"value": 0`, `"value": 1000`), "from 0 to 999"},
		{edit(`"width": `, `"width": -`), "face 1 has no size"},
		{edit(`/9j/`, `AAAA`), "picture of face 1"},
		{edit(`"club"`, `"\u001b[2J"`), "printable"},
		{edit(`"club"`, `"`+strings.Repeat("x", MaxName+1)+`"`), "1 to 40"},
		{edit(`"club"`, `"Heart"`), "both named"},
		{edit(`"club"`, "\"tr\xe8fle\""), "not UTF-8"},
		{edit(`"0":`, `"5":`), "a name for 5"},
		{start + "]}", "no face-up card"},
		{start + strings.Repeat("{},", MaxFaces) + "{}]}", "at most 256 faces"},
		{start + `{"value": 0, "width": 1, "height": 1, "picture": "` + base64.StdEncoding.EncodeToString(wide.Bytes()) + `"}]}`, "4000x8 pixels"},
	} {
		if _, err := Decode(strings.NewReader(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.60q: got %v, want %q", c[0], err, c[1])
		}
	}
}

func TestEndlessFileIsRefused(t *testing.T) {
	if _, err := Decode(rand.NewChaCha8([32]byte{})); err == nil || !strings.Contains(err.Error(), "over 8 MB") {
		t.Error(err)
	}
}

func FuzzDecode(f *testing.F) {
	var blank bytes.Buffer
	must(f, jpeg.Encode(&blank, image.NewGray(image.Rect(0, 0, Side, Side)), nil))
	small, err := (&Deck{map[Value]string{3: "x"}, []Face{{3, 60, 84, blank.Bytes()}}}).Encode()
	must(f, err)
	f.Add(small)
	f.Add([]byte(sampleDeck))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := Decode(bytes.NewReader(data))
		if err != nil {
			return
		}
		file, err := d.Encode()
		must(t, err)
		again, err := Decode(bytes.NewReader(file))
		must(t, err)
		if !reflect.DeepEqual(d.Faces, again.Faces) || !maps.Equal(d.Names, again.Names) {
			t.Error("the deck changed on being saved")
		}
	})
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
