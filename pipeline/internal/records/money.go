package records

import (
	"slices"
	"strings"

	"upkeep/internal/cell"
	"upkeep/internal/fault"
	"upkeep/internal/text"
)

// currencySighting is the first amount that carried some currency sign or code.
type currencySighting struct {
	sighting
	mark string
}

// withoutCurrency returns an amount as a plain number, and notes its currency.
func (d *decoder) withoutCurrency(amount string) string {
	number, mark := cell.SplitMoney(amount)
	if mark != "" && !d.clues.hasCurrency(mark) {
		seen := currencySighting{mark: strings.Clone(mark)}
		d.note(&seen.sighting, amount)
		d.clues.currencies = append(d.clues.currencies, seen)
	}
	return number
}

func (e *clues) hasCurrency(mark string) bool {
	return slices.ContainsFunc(e.currencies, func(s currencySighting) bool { return s.mark == mark })
}

// checkCurrencies refuses costs that cannot be added up, or that the report would print in another currency.
func (e *clues) checkCurrencies(ofStudy string) error {
	for i, later := range e.currencies {
		for _, earlier := range e.currencies[:i] {
			if cell.CurrenciesDiffer(earlier.mark, later.mark) {
				return fault.At(later.at, "the cost %s is in another currency than %s", text.Quote(later.value), earlier.sighting).
					Hint("convert the costs to one currency")
			}
		}
	}
	for _, seen := range e.currencies {
		if cell.CurrenciesDiffer(seen.mark, ofStudy) {
			return fault.At(seen.at, "the cost %s is not in the study's currency, %s", text.Quote(seen.value), ofStudy).
				Hint("correct currency in the study, or convert the costs")
		}
	}
	return nil
}
