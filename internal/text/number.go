package text

import (
	"math"
	"strconv"
	"strings"
)

// None stands where there is no number.
const None = "–"

// halfUp tips an exact half away from zero, as readers expect: 1,125 is 1,130 and not 1,120.
const halfUp = 1 + 1e-14

// Round returns x with the given number of significant digits.
func Round(x float64, digits int) float64 {
	if x == 0 {
		return 0 // also for −0
	}
	r, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return r
}

// Count writes a whole number in full, with thousands marks.
func Count[N int | int64](n N) string { return group(strconv.FormatInt(int64(n), 10)) }

// Number writes x for a sentence: three significant digits, no trailing zeros.
func Number(x float64) string { return Digits(x, 3) }

// Digits is Number with another count of significant digits.
func Digits(x float64, digits int) string { return format(x, digits, true) }

// Figure writes x for a table: always three significant digits.
func Figure(x float64) string { return format(x, 3, false) }

func format(x float64, digits int, trim bool) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return None
	}
	if x == 0 {
		return "0"
	}
	x *= halfUp
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(power)
	suffix := "e" + strconv.Itoa(exponent)
	if exponent >= -5 && exponent < 9 {
		mantissa, suffix = strconv.FormatFloat(Round(x, digits), 'f', max(0, digits-1-exponent), 64), ""
	}
	if trim && strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	return group(mantissa) + suffix
}

func group(s string) string {
	end := strings.IndexByte(s, '.')
	if end < 0 {
		end = len(s)
	}
	for i := end - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Percent writes a share in whole percent, with decimals only where rounding
// would make it read as none or all.
func Percent(share float64) string { return percent(share, 0) }

// Availability writes a share close to 1 so that two digits of the shortfall show.
func Availability(share float64) string {
	decimals := 1
	if share < 1 {
		decimals = min(max(1, 1-int(math.Floor(math.Log10(100*(1-share))))), 6)
	}
	return percent(share, decimals)
}

func percent(share float64, decimals int) string {
	switch {
	case math.IsNaN(share) || math.IsInf(share, 0):
		return None
	case share == 0 || share == 1:
		decimals = 0
	case math.Abs(share) < 1e-5:
		return "<0.001%"
	case share < 1 && share > 1-1e-8:
		return ">99.9999%"
	default:
		near := 100 * min(math.Abs(share), math.Abs(1-share))
		for share < 1 && near*math.Pow10(decimals) < 0.95 {
			decimals++
		}
	}
	return group(strconv.FormatFloat(100*share*halfUp, 'f', decimals, 64)) + "%"
}

// Signed writes a relative change, such as +12%.
func Signed(share float64) string {
	if share < 0 {
		return "−" + Percent(-share)
	}
	return "+" + Percent(share)
}
