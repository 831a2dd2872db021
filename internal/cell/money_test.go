package cell

import "testing"

func TestSplitMoney(t *testing.T) {
	for written, want := range map[string][2]string{
		"5": {"5", ""}, "-5": {"-5", ""}, "5-": {"-5", ""}, "(5)": {"-5", ""}, "($1,200.50)": {"-1,200.50", "$"},
		"-€5": {"-5", "€"}, "€-5": {"-5", "€"}, "1.200,50 EUR": {"1.200,50", "EUR"}, "R$ 7": {"7", "R$"},
		"$.50": {".50", "$"}, "kr.50": {"50", "kr."}, "120,-": {"120", ""},
		// These are left for Number to refuse.
		"5 hours": {"5 hours", ""}, "-(5)": {"-(5)", ""}, "5k": {"5k", ""}, "(5": {"(5", ""},
	} {
		number, mark := SplitMoney(written)
		if [2]string{number, mark} != want {
			t.Errorf("%s gave %q and %q", written, number, mark)
		}
	}
}

func TestCurrenciesDiffer(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"€", "EUR"}: false, {"$", "CAD"}: false, {"kr", "NOK"}: false, {"€", "points"}: false, {"€", ""}: false,
		{"€", "$"}: true, {"USD", "CAD"}: true, {"R$", "US$"}: true,
	} {
		if CurrenciesDiffer(pair[0], pair[1]) != want {
			t.Errorf("%v: want %v", pair, want)
		}
	}
}
