package cell

import (
	"archive/zip"
	"io/fs"
	"strings"
	"testing"
	"time"

	"upkeep/internal/testkit"
)

func TestDatesAsEachLanguageWritesThem(t *testing.T) {
	for _, written := range []string{
		"14. März 2025 06:30", "Freitag, 14. Mrz. 2025 um 06:30 Uhr", "ven. 14 mars 2025 à 6h30", "14 MARZO 2025 06:30",
		"14 de marzo de 2025, 6:30 a. m.", "sexta-feira, 14 de março de 2025 às 06:30", "14-mrt-2025 06:30",
		"14 marca 2025 r. 06:30", "den 14 mars 2025 kl. 06.30", "14 Mart 2025 Cuma 06:30", "Jumat, 14 Maret 2025 06.30",
		"Fri Mar 14 06:30:00 2025", "Fri Mar 14 06:30:00 GMT 2025",
		"14.3.2025 6.30.00", "20250314063000", "202503140630", "14-MAR-25 06.30.00.000000 AM", "Mar 14, 2025 6:30 AM",
		"mar. 14 mars 2025 06:30", "14/03/2025 06H30", "14/03/2025 - 06:30", "14 марта 2025 г. 06:30",
	} {
		d, ok := Date(written, NoOrder)
		if got := In(d.Date+d.Clock, nil).Format(time.DateTime); !ok || got != "2025-03-14 06:30:00" {
			t.Errorf("%q: %s, %v", written, got, ok)
		}
	}
	for month, names := range []string{
		"Ocak styczeń gen.", "Şubat févr. lutego", "Mär maart Maret", "Nisan abr kwi", "Mayıs mei maggio", "Haziran giu juin",
		"Temmuz juil. lipca", "AĞUSTOS août Agu", "Eylül set września", "Ekim out paź", "Kasım listopada Nop",
		"Aralık dic déc.",
	} {
		for name := range strings.FieldsSeq(names) {
			d, ok := Date("1 "+name+" 2025", NoOrder)
			if !ok || In(d.Date, nil).Month() != time.Month(month+1) {
				t.Errorf("%s is not month %d", name, month+1)
			}
		}
	}
}

func TestTimesAsNumbers(t *testing.T) {
	for _, written := range []string{"1741933800", "1741933800.0", "1741933800000", "45730.2708333", "45730,270833333"} {
		form, v := FormOf(written)
		d := FromNumber(form, v, false)
		testkit.Equal(t, written, In(d.Date+d.Clock, nil).Format(time.DateTime), "2025-03-14 06:30:00")
		testkit.Equal(t, written+" is in UTC", d.Zoned, form != Serial)
	}
	testkit.Equal(t, "from 1904", In(FromNumber(Serial, 44268, true).Date, nil).Format(time.DateOnly), "2025-03-14")
	for _, written := range []string{"12", "19999", "73051", "1.74193E+12", "4102444800", "-45730"} {
		form, _ := FormOf(written)
		testkit.Equal(t, written, form, NoForm)
	}
}

func TestPlaceholders(t *testing.T) {
	isNone := func(s string) bool {
		d, ok := Date(s, NoOrder)
		return ok && d.IsPlaceholder() || !ok && IsNoDate(s)
	}
	for _, s := range []string{"00.00.0000", "0000-00-00 00:00:00", "00000000", "0001-01-01T00:00:00Z",
		"1/1/0001 12:00 AM",
		"30.12.1899 14:00", "01-JAN-1900", "1970-01-01 01:00", "12/31/2099", "2999-12-31", "31-DEC-9999", "99991231"} {
		testkit.Equal(t, s, isNone(s), true)
	}
	for _, s := range []string{"1970-01-02", "2099-12-30", "9999-06-01", "00:00:00", "24:00", "9999"} {
		testkit.Equal(t, s, isNone(s), false)
	}
	for _, day := range placeholders {
		testkit.Equal(t, In(day, nil).String(), IsOrdinary(day) || IsOrdinary(day+Day-1), false)
	}
}

func TestAZoneNameMeansSomethingOnlyInItsZone(t *testing.T) {
	for zone, hours := range map[string]int64{"America/Chicago": -6, "Asia/Shanghai": 8, "Europe/Berlin": 0} {
		d, _ := Date("2025-07-14 06:30 CST", NoOrder)
		testkit.Equal(t, zone, d.Resolve(Zone(zone)), hours != 0)
		testkit.Equal(t, zone, d.Offset, hours*Hour)
	}
}

func TestZonesDoNotComeFromTheMachine(t *testing.T) {
	// The time package would read this folder first. It holds Tokyo's rules under Berlin's name.
	archive, err := zip.NewReader(strings.NewReader(zoneFiles), int64(len(zoneFiles)))
	testkit.OK(t, err)
	tokyo, err := fs.ReadFile(archive, "Asia/Tokyo")
	testkit.OK(t, err)
	t.Setenv("ZONEINFO", testkit.Folder(t, "Europe/Berlin", string(tokyo), "Plant/Own", string(tokyo)))
	testkit.Equal(t, "Berlin at noon UTC", In(20000*Day+12*Hour, Zone("Europe/Berlin")).Hour(), 14)
	for _, name := range []string{"Plant/Own", "Local", "localtime", "", "../etc/passwd"} {
		testkit.Equal(t, name, Zone(name), nil)
	}
}

func TestEveryDayAgreesWithTheStandardLibrary(t *testing.T) {
	for year := firstYear; year <= lastYear; year++ {
		for month := 1; month <= 12; month++ {
			for _, day := range []int{1, 28, 29, 30, 31, 32} {
				want := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
				got, ok := civil(year, month, day)
				if ok != (want.Day() == day) || ok && got != want.Unix()*Second {
					t.Fatalf("%d-%d-%d: %d, %v", year, month, day, got, ok)
				}
			}
		}
	}
}
