package pdf

import (
	"bytes"
	"errors"
	"regexp"
	"testing"

	"codeberg.org/go-pdf/fpdf"

	"upkeep/internal/testkit"
)

func sample(t testing.TB, files ...Attachment) []byte {
	doc := fpdf.New("P", "pt", "A4", "")
	doc.AddPage()
	doc.Line(1, 2, 3, 4)
	var out bytes.Buffer
	testkit.OK(t, doc.Output(&out))
	f, err := Open(out.Bytes())
	testkit.OK(t, err)
	data, err := f.Attach(files)
	testkit.OK(t, err)
	return data
}

func TestAttachmentsComeBackAndAreBounded(t *testing.T) {
	f, err := Open(sample(t, Attachment{Name: "Störung (1).csv", Data: []byte("endstream")}, Attachment{Name: "zeros", Data: make([]byte, 1<<20)}))
	testkit.OK(t, err)
	if data, err := f.Attachment("Störung (1).csv", 9); err != nil || string(data) != "endstream" {
		t.Errorf("%q, %v", data, err)
	}
	if _, err := f.Attachment("other", 9); !errors.Is(err, ErrNoAttachment) {
		t.Error(err)
	}
	if _, err := f.Attachment("zeros", 1000); !errors.Is(err, errTooLarge) {
		t.Error(err)
	}
}

func TestAPageTreeThatLoopsIsRefused(t *testing.T) {
	f, err := Open(bytes.Replace(sample(t), []byte("/Kids [3 0 R ]"), []byte("/Kids [1 0 R ]"), 1))
	testkit.OK(t, err)
	if _, err := f.Pages(); err == nil {
		t.Error("no error")
	}
}

func FuzzOpen(f *testing.F) {
	f.Add(sample(f, Attachment{Name: "a", Data: []byte("data")}))
	f.Add([]byte("%PDF-1.5\n1 0 obj<</Type/ObjStm/N 1/First 4/Length 31>>stream\n2 0 <</Pages<</Kids[<<>>]>>/A(b)>>\nendstream\n" +
		"3 0 obj<</W[1 1 1]/Index[1 2]/Root 2 0 R/Length 6>>stream\n\x01\x09\x00\x02\x01\x00\nendstream\nstartxref\n102\n%%EOF"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Open(data)
		if err != nil {
			return
		}
		pages, _ := file.Pages()
		for _, page := range pages {
			if Lines(page); !Alike(page, page) {
				t.Fatal("a page is unlike itself")
			}
		}
		file.Intact(len(data))
		if attached, err := file.Attachment("a", 100); err == nil && len(attached) > 100 {
			t.Fatal("the bound was passed")
		}
	})
}

func TestANameStandsBeforeOneThatBeginsWithIt(t *testing.T) {
	data := sample(t, Attachment{Name: "a.csv.gz"}, Attachment{Name: "a.csv"})
	names := regexp.MustCompile(`/Names \[ <(\w+)> \d+ 0 R <(\w+)>`).FindSubmatch(data)
	testkit.Equal(t, "the first name", string(names[1]), "612E637376")
}
